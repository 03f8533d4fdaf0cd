package markdown

import (
	"net/url"
	"regexp"
	"slices"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// linkFilter replaces a link or an image by its text, unless its address has a known scheme.
type linkFilter struct{}

// The empty scheme is that of a relative address.
var (
	linkSchemes   = []string{"", "http", "https", "mailto"}
	imageSchemes  = []string{"", "http", "https"}
	embeddedImage = regexp.MustCompile(`^data:image/(?:png|gif|jpeg|webp);`)
)

func (linkFilter) Transform(document *ast.Document, reader text.Reader, _ parser.Context) {
	var refused []ast.Node
	// The walk fails only if its function does.
	_ = ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if entering && !hasAllowedAddress(node, reader.Source()) {
			refused = append(refused, node)
		}
		return ast.WalkContinue, nil
	})
	for _, node := range refused {
		parent := node.Parent()
		if link, ok := node.(*ast.AutoLink); ok {
			written := ast.NewString([]byte("<" + string(link.Label(reader.Source())) + ">"))
			written.SetRaw(true) // it is still escaped as HTML
			parent.InsertBefore(parent, node, written)
		}
		for node.HasChildren() {
			parent.InsertBefore(parent, node, node.FirstChild())
		}
		parent.RemoveChild(parent, node)
	}
}

// hasAllowedAddress judges an address as the renderer will write it, that is,
// after references such as &colon; have been resolved.
func hasAllowedAddress(node ast.Node, source []byte) bool {
	switch node := node.(type) {
	case *ast.Link:
		return hasScheme(util.URLEscape(node.Destination, true), linkSchemes)
	case *ast.AutoLink:
		return node.AutoLinkType == ast.AutoLinkEmail || hasScheme(util.URLEscape(node.URL(source), false), linkSchemes)
	case *ast.Image:
		address := util.URLEscape(node.Destination, true)
		return embeddedImage.Match(address) || hasScheme(address, imageSchemes)
	}
	return true
}

func hasScheme(address []byte, schemes []string) bool {
	parsed, err := url.Parse(string(address))
	return err == nil && slices.Contains(schemes, parsed.Scheme)
}
