package jflap_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"grader/internal/finding"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/notation/jflap"
	nt "grader/internal/notation/notationtest"
	"grader/internal/theory/language"
)

const jflapStates = `<state id="0" name="q"><initial/></state>&#13;<state id="3" name="q"/><state id="7">` +
	`<x>1.0</x><final/></state>`

// jflap7 takes moves as "from/to/read" or "from/to/read/pop/push".
func jflap7(kind string, moves ...string) string {
	text := `<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.--><structure>` +
		`<type>` + kind + "</type><automaton>" + jflapStates
	for _, move := range moves {
		text += "\n<transition>"
		for i, part := range strings.Split(move, "/") {
			text += fmt.Sprintf("<%[1]s>%[2]s</%[1]s>", []string{"from", "to", "read", "pop", "push"}[i], part)
		}
		text += "</transition>"
	}
	return text + "</automaton></structure>"
}

func jflapGrammar(rules ...string) string {
	text := "<structure><type>grammar</type>"
	for _, rule := range rules {
		left, right, _ := strings.Cut(rule, ">")
		text += "<production><left>" + left + "</left><right>" + right + "</right></production>"
	}
	return text + "</structure>"
}

func jflapRegex(e string) string {
	return "<structure><type>re</type><expression>" + e + "</expression></structure>"
}

func jflap8(kind, extra string, moves ...string) string {
	state := func(id string) string { return "<name>q" + id + "</name><id>" + id + "</id>" }
	text := `<structure type="editor_panel"><structure type="transition_graph">` +
		`<structure mode="Default mode" type="` + kind + `">` + extra +
		`<structure type="final_states"><state>` + state("7") + `</state></structure><structure type="transition_set">`
	for _, move := range moves {
		p := append(strings.Split(move, "/"), "", "")
		text += fmt.Sprintf("<fsa_trans><input>%s</input><pop>%s</pop><push>%s</push><from>%s</from>"+
			"<to>%s</to></fsa_trans>",
			p[2], p[3], p[4], state(p[0]), state(p[1]))
	}
	return text + `</structure><structure type="start_state"><state>` + state("0") + `</state></structure>` +
		`<structure type="state_set"><state>` +
		state("0") + "</state><state>" + state("3") + "</state><state>" + state("7") + `</state></structure>` +
		`</structure>` +
		`<control_point_map><control_point><from>0</from><to>9</to></control_point></control_point_map>` +
		`</structure></structure>`
}

func TestJFLAP(t *testing.T) {
	plain := jflap7("fa", "0/0/a", "0/0/b", "0/3/a", "3/7/b")
	nt.Family{
		Symbols: "a b",
		Meaning: "(a|b)*ab",
		Class:   language.Automata,
		SelfContained: []string{
			plain, "\ufeff\n" + plain, "```xml\n" + plain + "\n```",
			strings.NewReplacer("<automaton>", "", "</automaton>", "").Replace(plain),
			strings.NewReplacer("UTF-8", "ISO-8859-2", `name="q"`, "name=\"\xba\"").Replace(plain),
			jflap7("fa", "0/0/a ", "0/0/b", "0/3/", "3/7/ab"), jflap7("fa", "0/0/a, b", "0/3/λ", "3/7/ab"),
			jflap7("fa", "0/0/[a-b]", "0/3/!", "3/7/ab"),
			jflap8("fsa", "", "0/0/a", "0/0/b", "0/3/", "3/7/ab"),
		},
		Noted: []string{
			jflap7("fa", "0/0/a,b", "0/3/a", "3/7/b"), jflap7("fa", "0/0/[ab]", "0/3/a", "3/7/b"),
			jflap7("fa", "0/0/a+b", "0/3/a", "3/7/b"), jflap7("fa", "0/0/a", "0/0/b", "0/7/ab"),
			jflap7("fa", "0/0/a", "0/0/b", "0/3/ε", "3/7/ab"),
			strings.Replace(plain, "</structure>", "<automaton/></structure>", 1),
		},
	}.Test(t)
	nt.Family{
		Symbols: "! , ab",
		Meaning: "! , ab",
		Class:   language.Automata,
		Texts:   []string{jflap7("fa", "0/3/!,", "3/7/ab")},
	}.Test(t)
	nt.Family{
		Symbols: "a b",
		Meaning: "(ε|a)b*",
		Class:   language.Regexes,
		SelfContained: []string{
			jflapRegex("(!+a)b*"), jflapRegex("(λ + a) b*"), jflapRegex("b*+(ε|a)b*"),
			`<structure type="regex"><exp>(a+λ)b*</exp></structure>`,
		},
	}.Test(t)
	nt.Family{
		Symbols: "1 a",
		Meaning: "S -> aS 1 | ε",
		Class:   language.Grammars,
		SelfContained: []string{
			jflapGrammar("A>aA1", "A>", "S>1", ">"), jflapGrammar("S>a S 1", "S>λ"),
			`<structure type="grammar"><structure type="variable_alph"><symbol>S</symbol>` +
				`<symbol>Rest</symbol></structure><structure type="production_set">` +
				`<production><rhs>S 1</rhs><lhs>Rest</lhs></production><production><rhs>a Rest</rhs>` +
				`<lhs>S</lhs></production><production><rhs/><lhs>S</lhs></production>` +
				`</structure><structure type="start_var"><value>S</value></structure></structure>`,
		},
		Noted: []string{jflapGrammar("S>aS1|λ")},
	}.Test(t)
	nt.Family{
		Symbols:       "a |",
		Meaning:       `a\|a`,
		Class:         language.Grammars,
		SelfContained: []string{jflapGrammar("S>a|a")},
	}.Test(t)
	nt.Family{
		Symbols: "a b",
		Meaning: "S -> aSb | ε",
		Class:   language.Pushdowns,
		SelfContained: []string{
			jflap7("pda", "0/0/a//AB", "0/3///", "3/3/b/AB/", "3/7//Z/"),
			jflap8("pda", `<structure type="BOS_symbol"><value>Y</value></structure>`,
				"0/0/a//A", "0/3///", "3/3/b/A/", "3/7//Y/"),
		},
		Noted: []string{jflap7("pda", "0/0/a//A", "0/3///", "3/3/b/A/", "3/7//z/z")},
	}.Test(t)
}

func TestRefusedJFLAP(t *testing.T) {
	for _, c := range []nt.Refusal{
		nt.Refused(jflap7("fa", "0/9/a"), finding.Syntax, "2:1", "“9”"),
		nt.Refused(jflap7("fa", "0/3/a", "3/7/c"), finding.OutsideAlphabet, "3:37", "“c”"),
		nt.Refused(jflap7("fa", "0/7/a + aa*b"), finding.Syntax, "", "regular expression"),
		nt.Refused(strings.Replace(jflap7("fa"), "<initial/>", "", 1), finding.NoStartState, "", "Initial"),
		nt.Refused(strings.Replace(jflap7("fa"), `"3"`, `"0"`, 1), finding.Syntax, "", "Two states"),
		nt.Refused(jflap7("fa", "0/3/a")[:250], finding.Syntax, "", "cut short"),
		nt.Refused(jflap7("turing"), finding.WrongKind, "", "Turing machine"),
		nt.Refused(jflap7("moore"), finding.WrongKind, "", "Moore"),
		nt.Refused(jflap8("mealy_machine", ""), finding.WrongKind, "", "Mealy"),
		nt.Refused(jflap7("pda"), finding.WrongKind, "", "pushdown"),
		nt.Refused(`<?xml version="1.0"?><project/>`, finding.Syntax, "", "not a JFLAP file"),
		nt.Refused(`<!DOCTYPE s [<!ENTITY x "a">]>`+jflapRegex("&x;"), finding.Syntax, "", "entity"),
		nt.Refused("<structure>"+strings.Repeat("<a>", 5000), finding.TooLarge, "", "nesting"),
	} {
		c.Test(t, "a b", language.Automata)
	}
	nt.Refused(jflapGrammar("S>aSb", "aS>Sa"), finding.Syntax, "", "context-free").Test(t, "a b", language.Grammars)
}

func TestJFLAPRoundTripsOrSaysWhyNot(t *testing.T) {
	for _, kind := range nt.Classes {
		t.Run(string(kind), func(t *testing.T) {
			written := 0
			lt.Repeat(t, 400, func(r *rand.Rand) {
				doc := nt.RandomLanguage(r, kind)
				text, err := jflap.Write(doc)
				if err != nil {
					if !strings.Contains(err.Error(), "JFLAP") {
						t.Errorf("unclear refusal: %v", err)
					}
					return
				}
				var options notation.Options
				written++
				if doc.Class() == language.Pushdowns {
					options.AcceptBy = doc.PDA().AcceptBy
				}
				nt.RoundTrip(t, doc, text, options)
			})
			if written < 150 {
				t.Errorf("only %d of 400 were written", written)
			}
		})
	}
}

func FuzzJFLAP(f *testing.F) {
	nt.Fuzz(
		f, "", jflap7("fa", "0/7/a,b"), jflap7("pda", "0/7/a/Z/AZ"), jflap8("fsa", "", "0/7/ab"),
		jflapRegex("(!+a)b*"), jflapGrammar("S>aSb", "S>"),
	)
}
