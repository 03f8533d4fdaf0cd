package draft

import (
	"encoding/xml"
	"io"
	"math"
	"slices"
	"strings"

	"grader/internal/notation/jflap"
	"grader/internal/refusal"
)

// A jflapNode is any element of a JFLAP file. Package notation reads what a file
// means; this is only for where its states stand.
type jflapNode struct {
	XMLName    xml.Name
	Attributes []xml.Attr   `xml:",any,attr"`
	Children   []*jflapNode `xml:",any"`
	X          *float64     `xml:"x"`
	Y          *float64     `xml:"y"`
	Text       string       `xml:",chardata"`
}

func parseJFLAP(text string) (*jflapNode, error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	root := &jflapNode{}
	return root, decoder.Decode(root)
}

// find returns the outermost elements with a name or a type, in the file's order.
func (n *jflapNode) find(name string) (found []*jflapNode) {
	for _, child := range n.Children {
		if child.XMLName.Local == name || slices.Contains(child.Attributes, xml.Attr{Name: xml.Name{Local: "type"}, Value: name}) {
			found = append(found, child)
		} else {
			found = append(found, child.find(name)...)
		}
	}
	return found
}

func (n *jflapNode) first(name string) *jflapNode { return append(n.find(name), &jflapNode{})[0] }

func (n *jflapNode) point() *Point {
	const farthest = 1e5 // also refuses NaN, which JSON cannot hold
	if n.X != nil && n.Y != nil && math.Abs(*n.X) < farthest && math.Abs(*n.Y) < farthest {
		return &Point{*n.X, *n.Y}
	}
	return nil
}

func isJFLAP(text string) bool { return strings.Contains(text, "<structure") }

// placeAsInJFLAP gives a machine its positions, if it was read from a JFLAP file that has
// them. The reader numbers states in the file's order.
func placeAsInJFLAP(m *Machine, text string) {
	if !isJFLAP(text) {
		return
	}
	root, err := parseJFLAP(text)
	if err != nil {
		return
	}
	// Version 8 keeps the points apart from the states.
	points := map[string]*Point{}
	for _, entry := range root.find("state_point") {
		points[entry.first("state").Text] = entry.first("point").point()
	}
	states := root.first("state_set").find("state")
	if len(points) == 0 {
		states = slices.Concat(root.find("state"), root.find("block"))
	}
	for q, state := range states[:min(len(states), len(m.States))] {
		m.States[q].At = state.point()
		if len(points) > 0 {
			m.States[q].At = points[state.first("id").Text]
		}
	}
}

// JFLAP returns a draft as a JFLAP 7 file, with its states named and placed as drawn.
func (e Editor) JFLAP(answer []byte, drawn []State) (string, error) {
	doc, err := e.parse(answer)
	if err != nil {
		return "", refusal.Invalid.Because("The answer cannot be read: " + err.Error())
	}
	text, err := jflap.Write(doc.Language)
	if err != nil {
		return "", refusal.Invalid.Because("The answer cannot be saved: " + err.Error() + ".")
	}
	if len(doc.StateAt) == 0 {
		return text, nil
	}
	root, err := parseJFLAP(text)
	if err != nil {
		return "", err
	}
	// JFLAP shows nothing left of or above its origin.
	const margin = 60
	var shift Point
	at := map[string]*Point{}
	for _, state := range drawn {
		at[state.Name] = state.At
		if state.At != nil {
			shift = Point{max(shift.X, margin-state.At.X), max(shift.Y, margin-state.At.Y)}
		}
	}
	for q, node := range root.find("state")[:len(doc.StateAt)] {
		name := doc.StateNames()[q]
		nameAttribute := slices.IndexFunc(node.Attributes, func(a xml.Attr) bool { return a.Name.Local == "name" })
		node.Attributes[nameAttribute].Value = name
		if p := at[name]; p != nil {
			node.X, node.Y = new(math.Round(p.X+shift.X)), new(math.Round(p.Y+shift.Y))
		}
	}
	root.dropIndents()
	file, err := xml.MarshalIndent(root, "", "\t")
	return xml.Header + string(file) + "\n", err
}

func (n *jflapNode) dropIndents() {
	n.Text = strings.TrimSpace(n.Text)
	for _, child := range n.Children {
		child.dropIndents()
	}
}
