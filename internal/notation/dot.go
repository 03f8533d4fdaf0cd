package notation

import (
	"slices"
	"strings"

	"grader/internal/finding"
)

// The DOT parsers at hand keep no positions in their trees, and findings need them.

var dotToken = lazily(`(?s)^(?:(\s+|//[^\n]*|#[^\n]*|/\*.*?\*/)|"((?:[^"\\]|\\.)*)"|<((?:[^<>]|<[^<>]*>)*)>|(-?[\pL\d_.₀-₉\x{80}-\x{2191}\x{2193}-\x{10ffff}]+)|->|--|.)`)

type dotWord struct {
	span
	isName bool
	quoted bool
}

// dotAttributes are those that bear on meaning. An unset span has no positions.
type dotAttributes struct {
	label, sideLabel, shape, style, peripheries, direction span
}

type dotNode struct {
	name span
	dotAttributes
	entered bool
}

type dotEdge struct {
	from, to       int
	at             finding.Position
	*dotAttributes // shared, since one statement can make very many edges
}

// dotScope holds the defaults, which last until the end of their braces.
type dotScope struct{ node, edge dotAttributes }

type dotReader struct {
	*reader
	words   []dotWord
	end     finding.Position
	nodes   []dotNode
	numbers map[string]int
	edges   []dotEdge
}

var (
	htmlBreak = lazily(`(?i)<br\b[^<>]*>`)
	htmlTag   = lazily(`<[^<>]*>`)
)

func (r *reader) dot(text span) (*Document, error) {
	p := dotReader{reader: r, end: text.end(), numbers: map[string]int{}}
	for !text.empty() {
		bounds := dotToken.FindStringSubmatchIndex(text.text)
		g := text.groups(bounds)
		switch {
		case bounds[2] >= 0:
		case bounds[4] >= 0:
			p.words = append(p.words, dotWord{g[2], true, true})
		case bounds[6] >= 0:
			p.words = append(p.words, dotWord{g[3].replaceText(htmlBreak, "\n").replaceText(htmlTag, ""), true, true})
		case g[0].text == `"` || g[0].text == "<" || strings.HasPrefix(text.text, "/*"):
			return nil, finding.Unclosed(g[0].text).At(text.at())
		default:
			p.words = append(p.words, dotWord{span: g[0], isName: bounds[8] >= 0})
		}
		text = text.after(bounds[1])
	}
	if p.accept("strict"); !p.accept("digraph") {
		return nil, finding.Undirected().At(p.peek().at())
	}
	for p.peek().isName {
		p.words = p.words[1:]
	}
	if _, err := p.block(dotScope{}, 0); err != nil {
		return nil, err
	}
	if p.accept(";"); len(p.words) > 0 {
		return nil, finding.TextAfterGraph().At(p.peek().at())
	}
	return p.machine()
}

func (p *dotReader) peek() dotWord {
	if len(p.words) == 0 {
		return dotWord{span: spanAt("", p.end)}
	}
	return p.words[0]
}

func (p *dotReader) accept(text string) bool {
	if w := p.peek(); w.quoted || !strings.EqualFold(w.text, text) {
		return false
	}
	p.words = p.words[1:]
	return true
}

func (p *dotReader) name() (span, error) {
	w := p.peek()
	if !w.isName {
		if len(p.words) == 0 {
			return w.span, finding.Expected("}", "").At(w.at())
		}
		return w.span, finding.ExpectedName(w.text).At(w.at())
	}
	p.words = p.words[1:]
	return w.span, nil
}

// block reads "{ … }" and returns the nodes that it mentions.
func (p *dotReader) block(scope dotScope, depth int) ([]int, error) {
	if depth > maxNesting {
		return nil, finding.OverLimit(maxNesting, finding.NestedLevels).At(p.peek().at())
	}
	if !p.accept("{") {
		return nil, finding.Expected("{", p.peek().text).At(p.peek().at())
	}
	var mentioned []int
	for !p.accept("}") {
		var nodes []int
		var err error
		switch {
		case p.accept(";") || p.accept(","):
		case p.accept("node"):
			err = p.attributes(&scope.node)
		case p.accept("edge"):
			err = p.attributes(&scope.edge)
		case p.accept("graph"):
			err = p.attributes(&dotAttributes{})
		case len(p.words) > 2 && p.words[1].text == "=" && !p.words[1].quoted:
			p.words = p.words[3:]
		default:
			nodes, err = p.statement(scope, depth)
		}
		if err != nil {
			return nil, err
		}
		mentioned = append(mentioned, nodes...)
	}
	slices.Sort(mentioned)
	return slices.Compact(mentioned), nil
}

func (p *dotReader) statement(scope dotScope, depth int) ([]int, error) {
	at, known, isBlock := p.peek().at(), len(p.nodes), !p.peek().isName
	var chain [][]int
	for more := true; more; more = p.accept("->") || p.accept("→") {
		nodes, err := p.endpoint(scope, depth)
		if err != nil {
			return nil, err
		}
		chain = append(chain, nodes)
	}
	if p.accept("--") {
		return nil, finding.Undirected().At(at)
	}
	if len(chain) == 1 {
		return chain[0], p.nodeAttributes(chain[0], scope, known, isBlock)
	}
	attributes := scope.edge
	if err := p.attributes(&attributes); err != nil {
		return nil, err
	}
	if attributes.label.empty() && attributes.sideLabel.from != nil {
		attributes.label = attributes.sideLabel
	}
	for i, targets := range chain[1:] {
		if len(p.edges)+len(chain[i])*len(targets) > maxMoves {
			return nil, finding.OverLimit(maxMoves, finding.Moves).At(at)
		}
		for _, from := range chain[i] {
			for _, to := range targets {
				p.addEdge(dotEdge{from, to, at, &attributes})
			}
		}
	}
	return slices.Concat(chain...), nil
}

// addEdge follows the arrowheads as they are drawn.
func (p *dotReader) addEdge(e dotEdge) {
	back := dotEdge{e.to, e.from, e.at, e.dotAttributes}
	drawn := []dotEdge{e}
	switch e.direction.text {
	case "back":
		drawn = []dotEdge{back}
	case "both":
		drawn = append(drawn, back)
	}
	for _, e := range drawn {
		p.edges, p.nodes[e.to].entered = append(p.edges, e), true
	}
}

// nodeAttributes applies a list to nodes, of which those below known were
// mentioned before.
func (p *dotReader) nodeAttributes(nodes []int, scope dotScope, known int, isBlock bool) error {
	var given dotAttributes
	if err := p.attributes(&given); err != nil {
		return err
	}
	for _, n := range nodes {
		node := &p.nodes[n]
		isRelisted := n < known && !isBlock && given.shape.from == nil
		if isRelisted && scope.node.accepting() && !node.accepting() && !node.hidden() {
			node.shape = spanAt("doublecircle", node.name.at())
			p.note(finding.LateDoubleCircle(node.name.text).At(node.name.at()))
		}
		node.override(given)
	}
	return nil
}

func (p *dotReader) endpoint(scope dotScope, depth int) ([]int, error) {
	if p.accept("subgraph") && p.peek().isName {
		p.words = p.words[1:]
	}
	if w := p.peek(); w.text == "{" && !w.quoted {
		return p.block(scope, depth+1)
	}
	var nodes []int
	for {
		name, err := p.name()
		if err != nil {
			return nil, err
		}
		for p.accept(":") { // a port
			if _, err := p.name(); err != nil {
				return nil, err
			}
		}
		if _, ok := p.numbers[name.text]; !ok {
			p.numbers[name.text] = len(p.nodes)
			p.nodes = append(p.nodes, dotNode{name: name, dotAttributes: scope.node})
		}
		nodes = append(nodes, p.numbers[name.text])
		if len(p.words) < 2 || !p.words[1].isName || !p.accept(",") {
			return nodes, nil
		}
	}
}

func (p *dotReader) attributes(into *dotAttributes) error {
	for p.accept("[") {
		for !p.accept("]") {
			if p.accept(",") || p.accept(";") {
				continue
			}
			key, err := p.name()
			if err != nil {
				return err
			}
			if !p.accept("=") {
				return finding.Expected("=", p.peek().text).At(p.peek().at())
			}
			value, err := p.name()
			if err != nil {
				return err
			}
			// An unquoted list, label=a,b: its items are names that no = follows.
			items := []span{value}
			for len(p.words) > 2 && p.words[0].text == "," && p.words[1].isName && p.words[2].text != "=" {
				items, p.words = append(items, p.words[1].span), p.words[2:]
			}
			into.set(strings.ToLower(key.text), join(items, ","))
		}
	}
	return nil
}

func (a *dotAttributes) set(key string, value span) {
	if value.from == nil {
		return
	}
	switch key {
	case "label":
		a.label = value
	case "xlabel", "taillabel", "headlabel":
		a.sideLabel = value
	case "dir":
		a.direction = value
	case "shape":
		a.shape = value
	case "style":
		a.style = value
	case "peripheries":
		a.peripheries = value
	}
}

func (a *dotAttributes) override(with dotAttributes) {
	a.set("label", with.label)
	a.set("shape", with.shape)
	a.set("style", with.style)
	a.set("peripheries", with.peripheries)
}
