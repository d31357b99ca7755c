//go:build unix

package display_test

import (
	"encoding/gob"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/hfa-go/hfa/display"
)

// The test stands where GoNB does: at the far end of the pipe, with one decoder.
func TestGoNBPipe(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("GONB_PIPE", path)
	done := make(chan struct{})
	go func() {
		defer close(done)
		display.Show(dragon())
		display.Live(1).Update(2)
	}()
	pipe, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer pipe.Close()

	var messages [4]struct {
		Data, Metadata map[string]any
		DisplayID      string
	}
	decoder := gob.NewDecoder(pipe)
	for i := range messages {
		if err := decoder.Decode(&messages[i]); err != nil {
			t.Fatal(err)
		}
	}
	<-done
	wantAll(t, messages[0].Data["image/svg+xml"].(string), "<svg ")
	wantAll(t, messages[1].Data["text/html"].(string), "<table")
	if id := messages[2].DisplayID; id == "" || id != messages[3].DisplayID || messages[3].Data["text/plain"] != "2" {
		t.Errorf("the live output is %v, then %v", messages[2], messages[3])
	}
}
