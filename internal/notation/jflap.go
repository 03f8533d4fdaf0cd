package notation

import (
	"cmp"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/theory/language"
)

// jflap reads the files of JFLAP 4 to 7, and hands those of version 8 on.
func (r *reader) jflap(text span) (*Document, error) {
	file, err := parseXML(text)
	if err != nil {
		return nil, err
	}
	root := file.child("structure")
	switch {
	case len(file.all("structure")) > 1:
		return nil, finding.SeveralInJFLAP(len(file.all("structure"))).At(text.at())
	case root == nil && cmp.Or(file.child("svg"), file.child("html"), file.child("mxfile")) != nil:
		return nil, finding.Drawing().At(text.at())
	case root == nil || root.child("type").text() == "" && root.attribute("type") == "":
		return nil, finding.NotJFLAP().At(text.at())
	case root.child("type") == nil:
		return r.jflap8(root)
	}
	body := root
	if wrapped := slices.Concat(root.all("automaton"), root.all("grammar")); len(wrapped) > 0 {
		if body = wrapped[0]; len(wrapped) > 1 {
			r.note(finding.FirstInJFLAP(len(wrapped)).At(wrapped[1].at))
		}
	}
	switch kind := strings.ToLower(root.child("type").text()); kind {
	case "fa", "pda":
		return r.jflap7Machine(body, kind == "pda")
	case "re":
		return r.jflapExpression(root, "expression")
	case "grammar":
		return r.jflapGrammar(root, body.all("production"), "left", "right", nil, nil)
	default:
		return nil, finding.UnsupportedJFLAP(kind).At(root.child("type").at)
	}
}

// value returns a child's text through the shared lexical layer. A lone
// character has no markup, and is taken as it stands.
func (r *reader) value(parent *element, name string) span {
	at := parent.at
	if child := parent.child(name); child != nil {
		at = child.at
	}
	text := spanAt(newSpan(parent.child(name).text()).text, at)
	if r.symbols.spells(text.text) || !strings.Contains(text.text, `\`) {
		return r.symbols.foldLookalikes(text).trim()
	}
	return r.clean(text).trim()
}

// A jflapDiagram numbers states by their ids, which have gaps.
type jflapDiagram struct {
	diagram
	byID  map[string]automata.State
	names map[string]bool
}

func (r *reader) newJFLAPDiagram(isPDA bool) (*jflapDiagram, error) {
	d := &jflapDiagram{byID: map[string]automata.State{}, names: map[string]bool{}}
	d.fromJFLAP, d.stack.isPDA = true, isPDA
	if isPDA {
		return d, r.expect(language.Pushdowns)
	}
	return d, r.expect(language.Automata)
}

// add keeps names distinct, so that a finding can point to one state.
func (d *jflapDiagram) add(id, name string, at finding.Position) (automata.State, error) {
	if _, repeated := d.byID[id]; repeated {
		return 0, finding.RepeatedStateID(id).At(at)
	}
	if name = cmp.Or(newSpan(name).text, "q"+id); d.names[name] {
		name += " (id " + id + ")"
	}
	q, err := d.addState(name, at)
	d.byID[id], d.names[name] = q, true
	return q, err
}

func (d *jflapDiagram) state(id string, at finding.Position) (automata.State, error) {
	q, ok := d.byID[id]
	if !ok {
		return 0, finding.UnknownStateID(id).At(at)
	}
	return q, nil
}

func (r *reader) addJFLAPArc(d *jflapDiagram, move *element, fromID, toID, readTag string) error {
	from, err := d.state(fromID, move.at)
	if err != nil {
		return err
	}
	to, err := d.state(toID, move.at)
	label := arcLabel{read: r.value(move, readTag), usesStack: d.stack.isPDA, pop: r.value(move, "pop"), push: r.value(move, "push")}
	if child := move.child(readTag); child != nil && string(child.content) == " " {
		r.note(finding.ReadAsEmptyWord(" ").At(child.at))
	}
	d.arcs = append(d.arcs, arc{from: from, to: to, at: move.at, arcLabel: label})
	return err
}

func (r *reader) buildJFLAP(d *jflapDiagram, at finding.Position) (*Document, error) {
	if len(d.starts) == 0 {
		return nil, finding.NoStartInJFLAP().At(at)
	}
	return r.build(&d.diagram)
}

func (r *reader) jflap7Machine(body *element, isPDA bool) (*Document, error) {
	d, err := r.newJFLAPDiagram(isPDA)
	if err != nil {
		return nil, err
	}
	// Some versions save the states of any automaton as blocks.
	for _, state := range slices.Concat(body.all("state"), body.all("block")) {
		q, err := d.add(state.attribute("id"), state.attribute("name"), state.at)
		if err != nil {
			return nil, err
		}
		if state.child("initial") != nil {
			d.starts = append(d.starts, q)
		}
		if state.child("final") != nil {
			d.accepts = append(d.accepts, q)
		}
	}
	for _, move := range body.all("transition") {
		if err := r.addJFLAPArc(d, move, move.child("from").text(), move.child("to").text(), "read"); err != nil {
			return nil, err
		}
	}
	return r.buildJFLAP(d, body.at)
}

func (r *reader) jflapExpression(parent *element, tag string) (*Document, error) {
	if err := r.expect(language.Regexes); err != nil {
		return nil, err
	}
	text := r.value(parent, tag)
	if text.empty() {
		return nil, finding.Empty().At(text.at())
	}
	return r.parseExpression(text, true)
}

// jflapGrammar takes each capital for a variable, and in version 8 also the
// longer ones that the file declares. Without a start, it is the first left side.
func (r *reader) jflapGrammar(root *element, productions []*element, left, right string, start *span, declared []*element) (*Document, error) {
	if err := r.expect(language.Grammars); err != nil {
		return nil, err
	}
	g := r.newGrammarReader()
	g.fromJFLAP = true
	for _, symbol := range declared {
		if name := spanAt(symbol.text(), symbol.at); !name.empty() {
			if _, err := g.declare(name); err != nil {
				return nil, err
			}
		}
	}
	var rules []ruleText
	for _, production := range productions {
		rule := ruleText{head: r.value(production, left), body: r.value(production, right)}
		if rule.head.empty() && rule.body.empty() {
			continue // the editor's blank last row
		}
		if _, known := g.spellings[rule.head.text]; !known && !isCapital(rule.head.text) {
			return nil, finding.NotContextFreeInJFLAP(rule.head.String()).At(rule.head.at())
		}
		rules = append(rules, rule)
	}
	if len(rules) == 0 {
		return nil, finding.NoRules().At(root.at)
	}
	if start == nil {
		start = &rules[0].head
		if start.text != "S" && slices.ContainsFunc(rules, func(rule ruleText) bool { return rule.head.text == "S" }) {
			r.note(finding.StartVariable(start.text).At(start.at()))
		}
	}
	return g.build(rules, *start)
}
