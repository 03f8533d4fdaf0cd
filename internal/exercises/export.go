package exercises

import (
	"encoding/json"
	"io"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"
)

// WriteYAML writes exercises as a file that imports to the same exercises.
func WriteYAML(w io.Writer, list []Exercise) error {
	text, err := json.Marshal(list)
	if err != nil {
		return err
	}
	p := newJSONParser(string(text))
	root := p.node()
	restyle(root)
	encoder := yaml.NewEncoder(w)
	encoder.SetIndent(2)
	if err := encoder.Encode(root); err != nil {
		return err
	}
	return encoder.Close()
}

// needsQuotes reports whether a block could not hold the text exactly.
func needsQuotes(text string) bool {
	isInvisible := func(c rune) bool { return c != '\n' && !unicode.IsPrint(c) }
	return strings.TrimSpace(text) != text || strings.ContainsFunc(text, isInvisible)
}

// restyle makes a tree read well: short lists on one line, and long texts as they
// are, unless a block could not hold them exactly.
func restyle(n *yaml.Node) {
	short := n.Kind == yaml.SequenceNode
	for _, child := range n.Content {
		restyle(child)
		short = short && child.Kind == yaml.ScalarNode && len(child.Value) <= 24 && !strings.Contains(child.Value, "\n")
	}
	switch {
	case short:
		n.Style = yaml.FlowStyle
	case n.Kind != yaml.ScalarNode:
	case needsQuotes(n.Value):
		n.Style = yaml.DoubleQuotedStyle
	case strings.Contains(n.Value, "\n"):
		n.Style = yaml.LiteralStyle
	}
}
