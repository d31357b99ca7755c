package editor

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestTheScriptIsUpToDate(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("js", "*"))
	hash := sha256.New()
	for _, path := range paths {
		if ext := filepath.Ext(path); ext != ".js" && ext != ".css" {
			continue
		}
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		hash.Write(bytes.ReplaceAll(source, []byte("\r"), nil))
	}
	if !strings.Contains(bundled, fmt.Sprintf("%x", hash.Sum(nil))) {
		t.Error("js has changed: run ./test.sh tools, and then go generate ./internal/display/editor")
	}
}

func TestTheScriptStaysInItsElement(t *testing.T) {
	if found := regexp.MustCompile(`(?i)</script|<!--`).FindString(script()); found != "" {
		t.Errorf("the script holds %s", found)
	}
}
