package notation

import (
	"slices"
	"strings"
)

var (
	roleThenName    = lazily(`(?i)^\s*(?:(?:where|and|the) )*(?:(\pL+ (?:states?|symbol|variable))(?: is| are)?|(\pL+) (?:is|are)|%(start)) ([^:=→|]+)$`)
	nameThenRole    = lazily(`(?i)^\s*(?:(?:where|and) )*([^:=→|]+?) (?:is|are) (?:(?:the|an?|only) )*(\pL+(?: \pL+)?)(?:\.|,|, and)?$`)
	introducesMoves = lazily(`^(?:(?:where|and) )*δ (?:is )?(?:given|defined|described)[\pL ]*[:.]?$`)
	// Words of a title, or of a description that names no state.
	proseWord = lazily(`(?i)\b(?:this|that|these|there|here|it|all|no|not|every|each|diagram|machine|automaton|table|answer)\b`)
)

// parseSentence reads "The start state is q0" and "q1 and q2 are final".
func parseSentence(line span) (header, bool) {
	const longest = 200
	if len(line.text) > longest || !strings.Contains(line.text, " ") {
		return header{}, false
	}
	if introducesMoves.MatchString(line.text) {
		return header{key: movesKey, value: line.before(0)}, true
	}
	lower := strings.ToLower(line.text)
	hasKeyword := func(word string) bool { return strings.Contains(lower, word) }
	if !slices.ContainsFunc([]string{"start", "initial", "accept", "final"}, hasKeyword) {
		return header{}, false
	}
	var role, value span
	if m := line.match(roleThenName); m != nil && lookUpHeader(join(m[1:4], "").text).namesStates() {
		role, value = join(m[1:4], ""), m[4]
	} else if m := line.match(nameThenRole); m != nil {
		role, value = m[2], m[1]
	}
	h := lookUpHeader(role.text)
	h.value = value
	return h, h.namesStates() && !proseWord.MatchString(value.text) && !isMoveTail(value)
}

// isMoveTail recognises ", a, q", which follows a state named "start state".
func isMoveTail(value span) bool {
	return strings.HasPrefix(value.text, ",") || strings.Contains(value.text, "\t")
}
