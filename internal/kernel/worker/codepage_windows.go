package worker

import (
	"bytes"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/sys/windows"
)

const (
	codePageOEM  = 1 // the system's code page for consoles
	codePageUTF8 = 65001
)

// askForUTF8 makes cmd.exe, and other programs that follow their console's code
// page, write UTF-8. The worker has a hidden console of its own, so this does not
// touch the user's terminal.
func askForUTF8() {
	windows.SetConsoleCP(codePageUTF8)
	windows.SetConsoleOutputCP(codePageUTF8)
}

// commandText returns a command's output as UTF-8. Some programs write in the
// OEM code page whatever their console's is, so a line that is not valid UTF-8
// is taken to be in that.
func commandText(output []byte) []byte {
	var text []byte
	for line := range bytes.Lines(output) {
		if !utf8.Valid(line) {
			units := make([]uint16, len(line))
			if n, err := windows.MultiByteToWideChar(codePageOEM, 0, &line[0], int32(len(line)), &units[0], int32(len(units))); err == nil {
				line = []byte(string(utf16.Decode(units[:n])))
			}
		}
		text = append(text, line...)
	}
	return text
}
