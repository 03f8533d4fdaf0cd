package pages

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

// tex keeps Markdown out of formulas, and marks them for the browser to typeset.
type tex struct{}

type formula struct {
	ast.BaseInline
	source  []byte
	display bool
}

var formulaKind = ast.NewNodeKind("Formula")

func (*formula) Kind() ast.NodeKind { return formulaKind }

func (f *formula) Dump(source []byte, level int) { ast.DumpHelper(f, source, level, nil, nil) }

// Pandoc's rule keeps "$5 and $6" as text: no space just inside single dollars.
const (
	displayFormula = `\$\$(?:\\.|[^$\\])+\$\$`
	inlineFormula  = `\$(?:\\.|[^\s$\\])(?:(?:\\.|[^$\\])*(?:\\.|[^\s$\\]))?\$`
)

var formulaPattern = regexp.MustCompile(`(?s)^(?:` + displayFormula + `|` + inlineFormula + `)`)

func (tex) Trigger() []byte { return []byte{'$'} }

func (tex) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	m := block.FindSubMatch(formulaPattern)
	if m == nil {
		return nil
	}
	if bytes.HasPrefix(m[0], []byte("$$")) {
		return &formula{source: m[0][2 : len(m[0])-2], display: true}
	}
	return &formula{source: m[0][1 : len(m[0])-1]}
}

func (tex) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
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
