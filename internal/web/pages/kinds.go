package pages

import (
	"html/template"
	"strings"

	"grader/internal/checker"
	"grader/internal/checker/kinds"
	"grader/internal/finding"
)

// describeKind is how a page learns about a kind. No template tests a kind's name.
func describeKind(name checker.KindName) checker.Description { return kinds.All.Find(name).Describe() }

// withCode writes a paragraph of a kind's help as HTML, with what stands between backticks as code.
func withCode(help finding.Remark) template.HTML {
	var html strings.Builder
	for i, part := range strings.Split(say(help), "`") {
		part = template.HTMLEscapeString(part)
		if i%2 == 1 {
			part = "<code>" + part + "</code>"
		}
		html.WriteString(part)
	}
	return template.HTML(html.String()) //nolint:gosec // each part was escaped
}
