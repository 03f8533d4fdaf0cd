package notation

import (
	"strings"

	"grader/internal/finding"
)

// part returns the child that version 8 writes as <structure type="kind">.
func (e *element) part(kind string) *element {
	for _, child := range e.all("structure") {
		if child.attribute("type") == kind {
			return child
		}
	}
	return nil
}

func (r *reader) jflap8(root *element) (*Document, error) {
	// The editor wraps a machine in its layout, which reuses the machine's tags.
	for kind := root.attribute("type"); strings.HasSuffix(kind, "_panel") || strings.HasSuffix(kind, "_graph"); kind = root.attribute("type") {
		if root.child("structure") == nil {
			return nil, finding.NotJFLAP().At(root.at)
		}
		root = root.child("structure")
	}
	for _, symbol := range append(root.part("input_alph").all("symbol"), root.part("terminal_alph").all("symbol")...) {
		// Only word symbols matter: the rest are collected as they are used, and the
		// declared ones include the punctuation of labels such as 0..9.
		if name := spanAt(symbol.text(), symbol.at); len([]rune(name.text)) > 1 && r.symbols.open() {
			if _, err := r.symbols.symbol(name); err != nil {
				return nil, err
			}
		}
	}
	switch kind := root.attribute("type"); kind {
	case "fsa", "pda":
		return r.jflap8Machine(root, kind == "pda")
	case "regex":
		if wrapped := root.part("exp"); wrapped != nil {
			return r.jflapExpression(wrapped, "value")
		}
		return r.jflapExpression(root, "exp")
	case "grammar":
		var start *span
		if declared := root.part("start_var"); declared.child("value").text() != "" {
			start = new(r.value(declared, "value"))
		}
		return r.jflapGrammar(root, root.part("production_set").all("production"), "lhs", "rhs", start, root.part("variable_alph").all("symbol"))
	default:
		return nil, finding.UnsupportedJFLAP(kind).At(root.at)
	}
}

func (r *reader) jflap8Machine(root *element, isPDA bool) (*Document, error) {
	d, err := r.newJFLAPDiagram(isPDA)
	if err != nil {
		return nil, err
	}
	for _, state := range root.part("state_set").all("state") {
		if _, err := d.add(state.child("id").text(), state.child("name").text(), state.at); err != nil {
			return nil, err
		}
	}
	for _, state := range root.part("start_state").all("state") {
		if state.child("id") == nil {
			continue // saved with no initial state
		}
		q, err := d.state(state.child("id").text(), state.at)
		if err != nil {
			return nil, err
		}
		d.starts = append(d.starts, q)
	}
	for _, state := range root.part("final_states").all("state") {
		q, err := d.state(state.child("id").text(), state.at)
		if err != nil {
			return nil, err
		}
		d.accepts = append(d.accepts, q)
	}
	for _, move := range root.part("transition_set").all("") {
		if err := r.addJFLAPArc(d, move, move.child("from").child("id").text(), move.child("to").child("id").text(), "input"); err != nil {
			return nil, err
		}
	}
	if bottom := root.part("BOS_symbol"); bottom != nil {
		d.stack.start = r.value(bottom, "value")
	}
	for _, symbol := range root.part("stack_alph").all("symbol") {
		d.stack.declared = append(d.stack.declared, spanAt(symbol.text(), symbol.at))
	}
	return r.buildJFLAP(d, root.at)
}
