package site

import "testing"

func TestLocalTimes(t *testing.T) {
	for text, want := range map[string]string{
		"Oct 1, 2026 1022 AM":               "2026-10-01 10:22",
		"Oct 1, 2026 900 PM":                "2026-10-01 21:00",
		"Oct 1, 2026 1205 AM":               "2026-10-01 00:05",
		"October 1, 2026 1205\u202fPM":      "2026-10-01 12:05",
		"01 October, 2026 10_22 PM":         "2026-10-01 22:22",
		"1 oct. 2026 22 h 05":               "2026-10-01 22:05",
		"3 juil. 2026 0905":                 "2026-07-03 09:05",
		"martes 1 de dic de 2026 930 p. m.": "2026-12-01 21:30",
		"2 mrt 2026 1430":                   "2026-03-02 14:30",
		"01.10.2026 1430":                   "2026-10-01 14:30",
		"2026-10-01 1430":                   "2026-10-01 14:30",
		"2026年10月1日 下午230":                  "2026-10-01 14:30",
		"13-10-2026 1430":                   "2026-10-13 14:30",
		"01-10-2026 1430":                   "",
		"1 lokak. 2026 1430":                "",
		"Oct 1, 2026":                       "",
	} {
		got := ""
		if when, ok := parseLocalTime(text); ok {
			got = when.Format("2006-01-02 15:04")
		}
		if got != want {
			t.Errorf("%q is read as %q, want %q", text, got, want)
		}
	}
}
