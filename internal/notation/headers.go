package notation

import (
	"slices"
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

// Words match in any case, with spaces, hyphens or underscores between them, and
// the Romanian ones with or without their accents.
var headerWords = byKey(map[headerKey]string{
	startKey:         "start,starts,start state,start states,starting state,initial,initials,initial state,initial states,init,start symbol,start variable,axiom,stare initiala,starea initiala,stari initiale,simbol de start,axioma",
	acceptKey:        "accept,accepts,accepting,accepted,accept state,accept states,accepting state,accepting states,final,finals,final state,final states,end state,end states,stare finala,starea finala,stari finale,starile finale",
	statesKey:        "states,stari,starile",
	alphabetKey:      "alphabet,sigma,symbols,input alphabet,input symbols,inputs,terminals,alfabet,terminale",
	movesKey:         "transitions,transition,transition function,transition table,moves,delta,edges,table,tranzitii",
	stackAlphabetKey: "stack alphabet,stack symbols,gamma",
	stackStartKey:    "stack start,start stack,initial stack,initial stack symbol,stack start symbol,start stack symbol,stack bottom,bottom,bottom of stack,bottom marker",
	acceptByKey:      "accept by,acceptance,acceptance mode",
	variablesKey:     "variables,nonterminals,non terminals,neterminale",
	rulesKey:         "rules,productions,production rules,productii,reguli",
	remarkKey:        "name,title,type,kind,author,non accepting,non accepting states,non final,non final states",
})

// Letters are the textbook's, and match only as written.
var headerLetters = byKey(map[headerKey]string{
	startKey: "q0,Q0,s0,S,s,I", acceptKey: "F,Qf,Q_f,Q_F", statesKey: "Q,K", alphabetKey: "Σ,T,VT,V_T", movesKey: "δ,Δ",
	stackAlphabetKey: "Γ", stackStartKey: "Z0,Z,z0", variablesKey: "V,N,VN,V_N", rulesKey: "P,R", tupleKey: "M,A,D,G",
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
	key    headerKey
	letter string // set unless it is a word: a letter could also name a state or variable
	value  span
}

func (h header) spelledOut() bool { return h.key != 0 && h.letter == "" }

// namesStates reports whether the header is a word for the start or accepting states.
func (h header) namesStates() bool {
	return h.spelledOut() && (h.key == startKey || h.key == acceptKey)
}

// longestHeader is how far into a line, in bytes, its : or = may be.
const longestHeader = 40

var (
	// The groups are the name, a gloss such as "(s)" or "(F)", the sign and the value.
	headerLine = lazily(`^\s*\[?(\pL[\pL\d₀_ -]{0,24}?)\s*(\([\pL\d₀_]{1,3}\))?\]?\s*(?:(:=|[:=])(.*))?$`)
	plainWords = strings.NewReplacer("-", " ", "_", " ", "ă", "a", "ț", "t", "ţ", "t")
)

func lookUpHeader(name string) header {
	if key := headerWords[plainWords.Replace(strings.ToLower(name))]; key != 0 {
		return header{key: key}
	}
	// "Final states F" has both the words and the letter.
	if words, letter, ok := cutLastWord(name); ok {
		if key := headerLetters[nameKey(letter)]; key != 0 && key == headerWords[plainWords.Replace(strings.ToLower(words))] {
			return header{key: key}
		}
	}
	return header{key: headerLetters[nameKey(name)], letter: name}
}

func cutLastWord(text string) (before, last string, ok bool) {
	i := strings.LastIndexByte(text, ' ')
	return text[:max(i, 0)], text[i+1:], i >= 0
}

func isHeader(line span) bool { _, ok := parseHeader(line); return ok }

func parseHeader(line span) (header, bool) {
	if h, ok := parseSentence(line); ok {
		return h, true
	}
	if len(line.text) > longestHeader && !strings.ContainsAny(line.text[:longestHeader], ":=") {
		return header{}, false
	}
	m := line.match(headerLine)
	if m == nil {
		return header{}, false
	}
	name, gloss, sign := m[1], m[2], m[3]
	h := lookUpHeader(name.text)
	h.value = m[4].trimRight(" \t,;")
	switch {
	case strings.HasPrefix(h.value.text, ":="), !gloss.empty() && !h.spelledOut():
		return header{}, false
	case sign.empty():
		// A word alone on its line heads a section, unless it could be a state.
		isPlural := strings.HasSuffix(strings.ToLower(name.text), "s")
		return h, h.spelledOut() && (isPlural || h.key == alphabetKey || strings.Contains(line.text, "["))
	case !h.spelledOut() && h.key != startKey && h.key != acceptKey && len(tupleParts(h.value)) >= 4:
		h.key = tupleKey
		return h, true
	}
	return h, h.key != 0 && h.key != tupleKey && !h.holdsMoves()
}

// holdsMoves recognises "F: a → p" and "q0: a p, b q": the moves of a state that
// is named like a header.
func (h header) holdsMoves() bool {
	if h.key == movesKey || h.key == rulesKey {
		return false
	}
	parts := h.value.fields(",;")
	inPairs := !slices.ContainsFunc(parts, func(part span) bool { return len(part.fields(" \t")) != 2 })
	hasMove := strings.Contains(strings.TrimPrefix(h.value.text, "→"), "→")
	return hasMove || !h.spelledOut() && len(parts) > 1 && inPairs
}

func (h header) machineOnly() bool {
	switch h.key {
	case acceptKey, statesKey:
		return h.spelledOut() && !strings.Contains(h.value.text, "|") || strings.HasPrefix(h.value.text, "{")
	case stackStartKey:
		return h.spelledOut()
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
	const mostHeaders = 12
	sign := strings.IndexAny(line.text, ":=")
	if sign < 0 || lookUpHeader(strings.TrimSpace(line.text[:sign])).key == 0 {
		return []span{line}
	}
	var parts []span
	start := 0
	for range mostHeaders {
		value := line.after(sign + 1)
		n := strings.IndexAny(value.text, ":=")
		if n < 0 {
			break
		}
		if name := lastHeaderName(value.text[:n]); name >= 0 {
			parts, start = append(parts, line.slice(start, sign+1+name).trimRight(" \t,;")), sign+1+name
		}
		sign += 1 + n
	}
	last := line.after(start)
	if pieces := last.fields(";"); len(pieces) > 1 && isStatement(pieces[1]) && isHeader(pieces[0]) {
		return append(parts, pieces...)
	}
	return append(parts, last)
}

// lastHeaderName returns the offset of the longest name of a header that ends
// text and follows a separator, or -1.
func lastHeaderName(text string) int {
	text = strings.TrimRight(text, " \t")
	for i := max(len(text)-longestHeader, 1); i < len(text); i++ {
		follows := strings.ContainsAny(text[i-1:i], " \t,;")
		if follows && lookUpHeader(text[i:]).key != 0 {
			return i
		}
	}
	return -1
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
	r.symbols.declared = true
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
