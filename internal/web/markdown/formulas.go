package markdown

import (
	"bytes"
	"html/template"
	"regexp"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// formulaExtension keeps Markdown out of formulas, and marks them for the browser to typeset.
type formulaExtension struct{}

type formula struct {
	ast.BaseInline
	source  []byte
	display bool
}

var formulaKind = ast.NewNodeKind("Formula")

func (*formula) Kind() ast.NodeKind { return formulaKind }

func (f *formula) Dump(source []byte, level int) { ast.DumpHelper(f, source, level, nil, nil) }

// As in Pandoc, an inline formula cannot start or end with a space, so "$5 and $6" stays text.
const (
	displayFormula = `\$\$(?:\\.|[^$\\])+\$\$`
	inlineFormula  = `\$(?:\\.|[^\s$\\])(?:(?:\\.|[^$\\])*(?:\\.|[^\s$\\]))?\$`
)

var formulaPattern = regexp.MustCompile(`(?s)^(?:` + displayFormula + `|` + inlineFormula + `)`)

func (formulaExtension) Trigger() []byte { return []byte{'$'} }

func (formulaExtension) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	m := block.FindSubMatch(formulaPattern)
	if m == nil {
		return nil
	}
	if bytes.HasPrefix(m[0], []byte("$$")) {
		return &formula{source: m[0][2 : len(m[0])-2], display: true}
	}
	return &formula{source: m[0][1 : len(m[0])-1]}
}

func (formulaExtension) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	r.Register(formulaKind, func(w util.BufWriter, _ []byte, n ast.Node, entering bool) (_ ast.WalkStatus, err error) {
		if f, ok := n.(*formula); ok && entering {
			class := "math"
			if f.display {
				class = "math display"
			}
			escaped := template.HTMLEscapeString(string(f.source))
			_, err = w.WriteString(`<span class="` + class + `">` + escaped + `</span>`)
		}
		return ast.WalkContinue, err
	})
}
