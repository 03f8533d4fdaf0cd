package notation

import (
	"regexp"
	"strings"
)

// A headerKey says what a line such as "accept: q2" or "F = {q2}" declares.
type headerKey uint8

const (
	startKey headerKey = iota + 1
	acceptKey
	statesKey
	alphabetKey
	movesKey
	stackAlphabetKey
	stackStartKey
	acceptByKey
	variablesKey
	rulesKey
	tupleKey
	remarkKey
)

// Words match in any case, with spaces, hyphens or underscores between them.
var headerWords = byKey(map[headerKey]string{
	startKey:         "start,starts,start state,start states,starting state,initial,initials,initial state,initial states,init,start symbol,start variable,axiom",
	acceptKey:        "accept,accepts,accepting,accepted,accept state,accept states,accepting state,accepting states,final,finals,final state,final states,end state,end states",
	statesKey:        "states",
	alphabetKey:      "alphabet,sigma,symbols,input alphabet,input symbols,inputs,terminals",
	movesKey:         "transitions,transition,transition function,transition table,moves,delta,edges,table",
	stackAlphabetKey: "stack alphabet,stack symbols,gamma",
	stackStartKey:    "stack start,start stack,initial stack,initial stack symbol,stack start symbol,start stack symbol,stack bottom,bottom",
	acceptByKey:      "accept by,acceptance,acceptance mode",
	variablesKey:     "variables,nonterminals,non terminals",
	rulesKey:         "rules,productions",
	remarkKey:        "name,title,type,kind,author",
})

// Letters are the textbook's, and match only as written.
var headerLetters = byKey(map[headerKey]string{
	startKey: "q0,Q0,s0,S,s,I", acceptKey: "F,Qf,Q_f,Q_F", statesKey: "Q,K", alphabetKey: "Σ,T", movesKey: "δ,Δ",
	stackAlphabetKey: "Γ", stackStartKey: "Z0,Z,z0", variablesKey: "V,N", rulesKey: "P,R", tupleKey: "M,A,D,G",
})

func byKey(spellings map[headerKey]string) map[string]headerKey {
	keys := map[string]headerKey{}
	for key, list := range spellings {
		for spelling := range strings.SplitSeq(list, ",") {
			keys[spelling] = key
		}
	}
	return keys
}

type header struct {
	key        headerKey
	spelledOut bool // a word, not a letter that could also name a state or variable
	value      span
}

var (
	headerLine  = regexp.MustCompile(`^\s*\[?(\pL[\pL\d₀_ -]{0,24}?)(?:\(s\))?\]?\s*(?:(:=|[:=])(.*))?$`)
	nextHeader  = regexp.MustCompile(`[,;\s]\s*(\pL[\pL\d₀_-]{0,16})\s*[:=]`)
	wordJoiners = strings.NewReplacer("-", " ", "_", " ")
)

func lookUpHeader(name string) header {
	if key := headerWords[wordJoiners.Replace(strings.ToLower(name))]; key != 0 {
		return header{key: key, spelledOut: true}
	}
	return header{key: headerLetters[nameKey(name)]}
}

func parseHeader(line span) (header, bool) {
	if len(line.text) > 32 && !strings.ContainsAny(line.text[:32], ":=") {
		return header{}, false
	}
	m := line.match(headerLine)
	if m == nil || strings.HasPrefix(m[3].text, ":=") {
		return header{}, false
	}
	h := lookUpHeader(m[1].text)
	h.value = m[3].trimRight(" \t,;")
	_, isTuple := h.value.trimRight(".").bracketed("()")
	switch {
	case m[2].empty():
		// A word alone on its line heads a section, unless it could be a state.
		return h, h.spelledOut && (strings.HasSuffix(strings.ToLower(m[1].text), "s") || h.key == alphabetKey || strings.Contains(line.text, "["))
	case isTuple && !h.spelledOut && h.key != startKey && h.key != acceptKey && len(tupleParts(h.value)) >= 4:
		h.key = tupleKey
	case h.key == tupleKey:
		return h, false
	case h.key != movesKey && h.key != rulesKey && strings.Contains(strings.TrimPrefix(h.value.text, "→"), "→"):
		return h, false // the moves of a state that is named like a header
	}
	return h, h.key != 0
}

func tupleParts(value span) []span {
	inside, _ := value.trimRight(".").bracketed("()")
	return inside.split(",")
}

func (h header) machineOnly() bool {
	switch h.key {
	case acceptKey, statesKey:
		return h.spelledOut && !strings.Contains(h.value.text, "|") || strings.HasPrefix(h.value.text, "{")
	case stackStartKey:
		return h.spelledOut
	case movesKey, stackAlphabetKey, acceptByKey:
		return true
	case tupleKey:
		return len(tupleParts(h.value)) > 4
	default:
		return false
	}
}

// splitAtHeaders separates "Q = {p, q}, F = {q}" and "start: p; p a q".
func splitAtHeaders(line span) []span {
	opening := strings.IndexAny(line.text, ":=")
	if opening < 0 || lookUpHeader(strings.TrimSpace(line.text[:opening])).key == 0 {
		return []span{line}
	}
	var parts []span
	start := 0
	for _, m := range nextHeader.FindAllStringSubmatchIndex(line.text, 12) {
		if m[0] > opening && lookUpHeader(line.text[m[2]:m[3]]).key != 0 {
			parts, start = append(parts, line.slice(start, m[0])), m[2]
		}
	}
	last := line.after(start)
	if pieces := last.fields(";"); len(pieces) > 1 && isStatement(pieces[1]) {
		return append(parts, pieces...)
	}
	return append(parts, last)
}

// isStatement tells a whole move or rule from an item of a list.
func isStatement(text span) bool {
	return strings.ContainsAny(strings.TrimPrefix(text.text, "→"), "→=") || len(text.items()) >= 3
}

// setItems lists the items of a header's value, which may be in braces.
func setItems(value span) []span {
	for _, pair := range []string{"{}", "[]"} {
		if inside, ok := value.bracketed(pair); ok {
			return inside.items()
		}
	}
	return value.items()
}

// declareSymbols adds to an alphabet that is being collected. An exercise's own
// alphabet overrides what an answer declares.
func (r *reader) declareSymbols(value span) error {
	if !r.symbols.open() {
		return nil
	}
	for _, item := range setItems(value) {
		if r.symbols.isEmptyWord(item.text) {
			continue
		}
		if _, err := r.symbols.symbol(item.bare()); err != nil {
			return err
		}
	}
	return nil
}
