package sheet

import "strings"

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// UnixLines ends each line with a line feed alone. It copies the text only if it has to.
func UnixLines(text string) string {
	if !strings.Contains(text, "\r") {
		return text
	}
	var unix strings.Builder
	unix.Grow(len(text))
	_, _ = lineEnds.WriteString(&unix, text) // a Builder never fails
	return unix.String()
}
