package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"grader/internal/finding"
	"grader/internal/grammar"
	"grader/internal/theory/language"
)

// A grammarReader tells a grammar's variables from its terminals.
type grammarReader struct {
	*reader
	fromJFLAP bool
	doc       *Document
	byKey     map[string]grammar.Variable
	// spellings holds each way to write a variable in a body without brackets.
	spellings map[string]grammar.Variable
	bracketed map[string]bool   // the keys of variables declared as <name>
	outlines  map[string]string // the names that have rules, by their outlines
	longest   int
	withRules int // variables from here on were only found in bodies
	size      int
	// doubts are the places where a long name could also be a shorter one and a
	// terminal; certain marks the variables that are used somewhere else.
	doubts  []doubt
	certain map[grammar.Variable]bool
}

type doubt struct {
	variable grammar.Variable
	name     span
	split    string
}

func (r *reader) newGrammarReader() *grammarReader {
	return &grammarReader{
		reader: r, doc: &Document{Language: language.OfGrammar(r.Alphabet, &grammar.Grammar{Terminals: r.symbols.alphabet.Len()})},
		byKey: map[string]grammar.Variable{}, spellings: map[string]grammar.Variable{}, bracketed: map[string]bool{},
		outlines: map[string]string{}, certain: map[grammar.Variable]bool{},
	}
}

func isCapital(text string) bool {
	c, size := utf8.DecodeRuneInString(text)
	return size == len(text) && unicode.IsUpper(c)
}

// variableKey is equal for <S1>, S_1 and S₁.
func variableKey(name span) string {
	name, _ = name.within("<", ">")
	return nameKey(strings.Join(strings.Fields(name.text), " "))
}

var indexed = lazily(`^(.*\pL)(\d+)('*)$`)

func (g *grammarReader) declare(name span) (grammar.Variable, error) {
	key := variableKey(name)
	if utf8.RuneCountInString(key) > maxName {
		return 0, finding.OverLimit(maxName, finding.NameCharacters).At(name.at())
	}
	v, known := g.byKey[key]
	if !known {
		v = g.doc.Grammar().AddVariable()
		bare, _ := name.within("<", ">")
		g.byKey[key], g.doc.Grammar().Names[v] = v, bare.String()
	}
	var spellings []string
	if strings.HasPrefix(name.text, "<") {
		g.bracketed[key] = true
	} else {
		spellings = append(spellings, name.text)
	}
	// The plain key may be spelt by terminals: S₁ is not S1 where 1 is one.
	if m := indexed.FindStringSubmatch(key); m != nil {
		spellings = append(spellings, m[1]+"_"+m[2]+m[3], m[1]+subscripted(m[2])+m[3])
		if !g.symbols.open() && !g.symbols.spells(m[2]) && !g.symbols.spells(key) {
			spellings = append(spellings, key)
		}
	} else if !g.symbols.spells(key) && (isCapital(key) || !g.symbols.open()) {
		spellings = append(spellings, key)
	}
	for _, spelling := range spellings {
		g.spellings[spelling], g.longest = v, max(g.longest, utf8.RuneCountInString(spelling))
	}
	return v, nil
}

func (g *grammarReader) build(rules []ruleText, start span) (*Document, error) {
	heads := make([]grammar.Variable, len(rules))
	spaced := map[string]bool{}
	for i, rule := range rules {
		if !variableName.MatchString(rule.head.text) || g.symbols.has(rule.head.text) {
			return nil, finding.NotContextFree(rule.head.String()).At(rule.head.at())
		}
		var err error
		if heads[i], err = g.declare(rule.head); err != nil {
			return nil, err
		}
		g.outlines[outline(variableKey(rule.head))] = rule.head.String()
		for alternative := range strings.SplitSeq(rule.body.text, "|") {
			if words := strings.Fields(alternative); len(words) > 1 {
				for _, word := range words {
					spaced[word] = true
				}
			}
		}
	}
	g.withRules = len(g.doc.Grammar().Names)
	for _, rule := range rules {
		if !g.fromJFLAP && !spaced[rule.head.text] && g.isSententialForm(rule.head.text) {
			return nil, finding.NotContextFree(rule.head.String()).At(rule.head.at())
		}
	}
	separators := g.alternativeSeparators(rules)
	for i, rule := range rules {
		if err := g.body(heads[i], rule, separators); err != nil {
			return nil, err
		}
	}
	if err := g.chooseStart(heads[0], start); err != nil {
		return nil, err
	}
	return g.doc, g.settleDoubts()
}

// isSententialForm reports whether a head such as aS or AB is better read as
// several symbols, one of them a variable. S1 and Word are names.
func (g *grammarReader) isSententialForm(head string) bool {
	if strings.ContainsAny(head, "_<[") || indexed.MatchString(head) {
		return false
	}
	variables := 0
	for rest := head; rest != ""; {
		n := longestPrefix(rest, g.longest, func(name string) bool { _, ok := g.spellings[name]; return ok && name != head })
		if n > 0 {
			variables++
		} else if n = g.symbols.prefix(rest); n == 0 && g.symbols.open() && len(head) == 2 {
			n = 1
		}
		if n == 0 || rest[0] == '\'' {
			return false
		}
		rest = rest[n:]
	}
	return variables > 0
}

// alternativeSeparators adds the slash of some courses, where it can be nothing else.
func (g *grammarReader) alternativeSeparators(rules []ruleText) string {
	if g.fromJFLAP && !g.symbols.lacks('|') {
		return ""
	}
	if g.symbols.lacks('/') && !slices.ContainsFunc(rules, func(rule ruleText) bool { return strings.Contains(rule.body.text, "|") }) {
		return "|/"
	}
	return "|"
}

var usualStarts = []string{"S", "S0", "S'"}

// chooseStart takes the first head, unless that would leave out an S, or a new start
// such as S0, which itself leads to that head.
func (g *grammarReader) chooseStart(first grammar.Variable, declared span) error {
	rules := g.doc.Grammar()
	rules.Start = first
	if !declared.empty() {
		v, ok := g.byKey[variableKey(declared)]
		if !ok || int(v) >= g.withRules {
			return finding.UnknownStartVariable(declared.String()).At(declared.at())
		}
		rules.Start = v
		return nil
	}
	for _, name := range usualStarts {
		s, ok := g.byKey[name]
		if !ok || s == rules.Start || int(s) >= g.withRules {
			continue
		}
		if !rules.ReachableFrom(rules.Start)[s] && rules.ReachableFrom(s)[rules.Start] {
			rules.Start = s
		}
	}
	// S0 and S' before S are the textbook's new start, and need no remark.
	name := rules.Names[rules.Start]
	s, hasS := g.byKey["S"]
	passesOverS := hasS && int(s) < g.withRules && !strings.HasPrefix(name, "S")
	if rules.Start != first || passesOverS {
		g.note(finding.StartVariable(name))
	}
	return nil
}

// settleDoubts keeps a long name only where it must be meant: at the one place
// that could use a variable which would otherwise be useless.
func (g *grammarReader) settleDoubts() error {
	places := map[grammar.Variable]int{}
	for _, d := range g.doubts {
		places[d.variable]++
	}
	for _, d := range g.doubts {
		if places[d.variable] > 1 || g.certain[d.variable] || d.variable == g.doc.Grammar().Start {
			return finding.UnclearVariable(d.name.String(), d.split).At(d.name.at())
		}
		g.note(finding.OneVariable(d.name.String(), d.split).At(d.name.at()))
	}
	return nil
}
