package jflap

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"grader/internal/finding"
	"grader/internal/notation/scan"
)

// An element is a node of an XML file. The nil element has no text or children,
// so a path can be followed without checking each step.
type element struct {
	name       string
	attributes []xml.Attr
	content    []byte
	children   []*element
	at         finding.Position
}

// parseXML expands no entities but the standard ones, and fetches nothing.
func parseXML(text scan.Text) (*element, error) {
	decoder := xml.NewDecoder(strings.NewReader(text.Raw()))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	open := []*element{{}}
	for {
		at := text.PositionOf(min(int(decoder.InputOffset()), len(text.Raw())))
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return open[0], nil
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, finding.DamagedXML(syntax.Msg).At(at)
		}
		if err != nil {
			return nil, finding.DamagedXML(err.Error()).At(at)
		}
		parent := open[len(open)-1]
		switch t := token.(type) {
		case xml.StartElement:
			if len(open) > scan.MaxNesting {
				return nil, finding.OverLimit(scan.MaxNesting, finding.NestedLevels).At(at)
			}
			e := &element{name: t.Name.Local, attributes: t.Attr, at: at}
			parent.children = append(parent.children, e)
			open = append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.content = append(parent.content, t...)
		}
	}
}

func (e *element) text() string {
	if e == nil {
		return ""
	}
	return strings.TrimSpace(string(e.content))
}

func (e *element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// all returns the children with a name, or with any name for "".
func (e *element) all(name string) []*element {
	if e == nil {
		return nil
	}
	var found []*element
	for _, child := range e.children {
		if name == "" || child.name == name {
			found = append(found, child)
		}
	}
	return found
}

func (e *element) child(name string) *element {
	if found := e.all(name); len(found) > 0 {
		return found[0]
	}
	return nil
}
