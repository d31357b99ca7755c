package suggest

import "testing"

func TestNearest(t *testing.T) {
	names := []string{"even", "odd", "Minimize", "q", "状态一"}
	for typed, want := range map[string]string{
		"evn": "even", "eevn": "even", "minimise": "Minimize", "Q": "q", "状态二": "状态一", "p": "", "even": "", "": "",
	} {
		if got, _ := Nearest(typed, names); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", typed, got, want)
		}
	}
}
