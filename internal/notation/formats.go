package notation

import (
	"strings"

	"grader/internal/finding"
	"grader/internal/notation/dot"
	"grader/internal/notation/format"
	"grader/internal/notation/jflap"
	"grader/internal/notation/scan"
)

// fileFormats is the registry of formats. The first that recognises a text reads it,
// and a text that none recognises is in one of the plain notations.
var fileFormats = []format.Format{
	jflap.Format,
	dot.Format,
	tikzPicture,
}

// tikzPicture is recognised only so that the refusal names the true cause.
var tikzPicture = format.Format{
	Recognises: func(text scan.Text) bool { return strings.Contains(text.Raw(), `\begin{tikzpicture}`) },
	Read: func(_ *format.Reader, text scan.Text) (*Document, error) {
		return nil, finding.Drawing().At(text.At())
	},
}

func readAnyFormat(r *format.Reader, text scan.Text) (*Document, error) {
	text, err := r.Unfence(text)
	if err != nil {
		return nil, err
	}
	trimmed := text.Trim()
	for _, f := range fileFormats {
		if f.Recognises(trimmed) {
			return f.Read(r, trimmed)
		}
	}
	lines := r.Lines(r.Clean(text))
	if len(lines) == 0 {
		return nil, finding.Empty().At(finding.Position{Line: 1, Column: 1})
	}
	return readPlain(r, lines)
}
