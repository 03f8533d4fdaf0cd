package pages

import (
	"bytes"
	"html/template"
	"regexp"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// The parser is goldmark's own without raw HTML, so that <S> in a statement is
// shown as text. Goldmark's renderer drops javascript: and like links.
var statements = goldmark.New(
	goldmark.WithParser(parser.NewParser(
		parser.WithBlockParsers(
			util.Prioritized(parser.NewSetextHeadingParser(), 100), util.Prioritized(parser.NewThematicBreakParser(), 200),
			util.Prioritized(parser.NewListParser(), 300), util.Prioritized(parser.NewListItemParser(), 400),
			util.Prioritized(parser.NewCodeBlockParser(), 500), util.Prioritized(parser.NewATXHeadingParser(), 600),
			util.Prioritized(parser.NewFencedCodeBlockParser(), 700), util.Prioritized(parser.NewBlockquoteParser(), 800),
			util.Prioritized(parser.NewParagraphParser(), 1000)),
		parser.WithInlineParsers(
			util.Prioritized(parser.NewCodeSpanParser(), 100), util.Prioritized(tex{}, 150), util.Prioritized(parser.NewLinkParser(), 200),
			util.Prioritized(parser.NewAutoLinkParser(), 300), util.Prioritized(parser.NewEmphasisParser(), 500)),
		parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...))),
	goldmark.WithExtensions(extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))),
	goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(tex{}, 500))),
)

func markdown(source string) (template.HTML, error) {
	var html bytes.Buffer
	err := statements.Convert([]byte(source), &html)
	return template.HTML(html.String()), err //nolint:gosec // goldmark escapes all text, and raw HTML is never parsed
}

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
var formulaPattern = regexp.MustCompile(`(?s)^(?:\$\$(?:\\.|[^$\\])+\$\$|\$(?:\\.|[^\s$\\])(?:(?:\\.|[^$\\])*(?:\\.|[^\s$\\]))?\$)`)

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
			_, err = w.WriteString(`<span class="` + class + `">` + template.HTMLEscapeString(string(f.source)) + `</span>`)
		}
		return ast.WalkContinue, err
	})
}
