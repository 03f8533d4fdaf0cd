package notation

import (
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/finding"
)

func (a dotAttributes) accepting() bool {
	return strings.HasPrefix(strings.ToLower(a.shape.text), "double") || a.peripheries.text == "2"
}

func (a dotAttributes) hidden() bool {
	return slices.Contains([]string{"point", "none", "plain", "plaintext"}, strings.ToLower(a.shape.text)) || strings.Contains(a.style.text, "invis")
}

var (
	startMarkerName = lazily(`(?i)^[\s_]*(?:start|init|initial|begin|entry|qi|fake|null|)[\d_]*$`)
	dotLineBreak    = lazily(`\\\\|\\"|\\[nlr](?:[^a-z]|[a-z]?\b)`)
)

func (n dotNode) mayMarkStart() bool {
	unlabelled := n.name.empty() || n.label.from != nil && n.label.trim().empty()
	namedLikeOne := startMarkerName.MatchString(n.name.text) && !isNumber(n.name.text)
	return !n.entered && !n.accepting() && (n.hidden() || unlabelled || namedLikeOne)
}

// startMarkers takes a node for one if nothing enters it, its edges have no
// symbols, and it is invisible or named like one.
func (p *dotReader) startMarkers() ([]bool, error) {
	marker := make([]bool, len(p.nodes))
	for n, node := range p.nodes {
		marker[n] = node.mayMarkStart()
	}
	for _, e := range p.edges {
		if err := p.charge(e.label); err != nil {
			return nil, err
		}
		label := strings.TrimSpace(e.label.text)
		saysStart := lookUpHeader(label).key == startKey || p.nodes[e.from].hidden() && p.symbols.isEmptyWord(label)
		if label != "" && !saysStart || p.symbols.has(label) {
			marker[e.from] = false
		}
	}
	return marker, nil
}

func (p *dotReader) machine() (*Document, error) {
	marker, err := p.startMarkers()
	if err != nil {
		return nil, err
	}
	// An invisible edge with no label only steers the layout.
	p.edges = slices.DeleteFunc(p.edges, func(e dotEdge) bool {
		return strings.Contains(e.style.text, "invis") && e.label.empty() && !marker[e.from]
	})
	d := &diagram{}
	states := make([]automata.State, len(p.nodes))
	for n, node := range p.nodes {
		if marker[n] {
			continue
		}
		name := node.name
		if !node.label.empty() && node.label.text != `\N` {
			name = node.label
		}
		if err := p.charge(name); err != nil {
			return nil, err
		}
		if states[n], err = d.addState(p.dotText(name).String(), node.name.at()); err != nil {
			return nil, err
		}
		if node.accepting() {
			d.accepts = append(d.accepts, states[n])
		}
	}
	for _, e := range p.edges {
		switch {
		case marker[e.from]:
			d.starts = append(d.starts, states[e.to])
		case e.label.empty():
			return nil, finding.NoLabel().At(e.at)
		default:
			for _, line := range p.dotText(e.label).splitAll("\n") {
				if !line.trim().empty() {
					d.arcs = append(d.arcs, arc{from: states[e.from], to: states[e.to], at: e.at, arcLabel: p.parseArcLabel(line.trim())})
				}
			}
		}
		if len(d.arcs) > maxMoves {
			return nil, finding.OverLimit(maxMoves, finding.Moves).At(e.at)
		}
	}
	if len(d.starts) == 0 {
		return nil, finding.NoStartInDOT().At(finding.Position{Line: 1, Column: 1})
	}
	if err := p.checkLoneAccepting(); err != nil {
		return nil, err
	}
	return p.build(d)
}

// checkLoneAccepting refuses a double circle Q2 with no edges beside a node q2.
// Labels may repeat, so it goes by the nodes' own names.
func (p *dotReader) checkLoneAccepting() error {
	connected, byOutline := make([]bool, len(p.nodes)), map[string]string{}
	for _, e := range p.edges {
		connected[e.from], connected[e.to] = true, true
	}
	for n, node := range p.nodes {
		if connected[n] {
			byOutline[outline(node.name.text)] = node.name.text
		}
	}
	for n, node := range p.nodes {
		if other := byOutline[outline(node.name.text)]; node.accepting() && !connected[n] && other != "" {
			return finding.StrayNode(node.name.text, other).At(node.name.at())
		}
	}
	return nil
}

// dotText resolves DOT's own escapes, then those of the plain notation.
func (p *dotReader) dotText(text span) span {
	return p.clean(text.replace(dotLineBreak, func(g []span) span {
		if escaped := g[0].after(1); escaped.text == `\` || escaped.text == `"` {
			return escaped
		}
		return join([]span{spanAt("\n", g[0].at()), g[0].after(2)}, "")
	}))
}
