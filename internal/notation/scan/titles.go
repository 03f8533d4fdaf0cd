package scan

import (
	"strings"

	"grader/internal/finding"
)

// LaterWords collects the words that stand anywhere but first on a line.
func LaterWords(lines []Text) map[string]bool {
	words := map[string]bool{}
	for _, line := range lines {
		for i, word := range line.Words() {
			words[word] = words[word] || i > 0
		}
	}
	return words
}

var (
	titleLine   = Lazy(`^(?:\pL{3}|\pL{1,2} \pL{3}|(?:HW|Ex)\b)[^→=|*]*$`)
	roleInTitle = Lazy(`(?i)start|begin|ini[tț]|final|accept`)
)

// WithoutTitle skips the lines of prose that a text starts with, and notes them. It stops at one
// that matters, which is one that has to do with the rest and so may be a mistyped move or rule.
func (l *Lexer) WithoutTitle(lines []Text, matters func(line Text) bool) []Text {
	for len(lines) > 1 && titleLine.MatchString(lines[0].text) {
		if matters(lines[0]) || l.Symbols.Spells(lines[0].FirstWord()) {
			break
		}
		l.SkipTitle(lines[0])
		lines = lines[1:]
	}
	return lines
}

// SkipTitle notes that a line was taken for a title.
func (l *Lexer) SkipTitle(line Text) {
	title := line.TrimAny(" \t,;")
	l.titles = append(l.titles, title)
	l.Note(finding.Title(title.String()).At(title.At()))
}

// FirstWord returns the word that a line of prose starts with. The line must have one.
func (t Text) FirstWord() string { return t.Fields(" \t,;:")[0].text }

// SpeaksOf reports whether prose may give a move, or a role to one of the names, as
// "from p go to p" and "We begin in p" do. Numbers and articles are in many titles.
func (l *Lexer) SpeaksOf(line Text, names map[string]bool) bool {
	mentions := 0
	for _, word := range line.Words() {
		word = strings.TrimSuffix(word, ".")
		if names[FoldIndices(word)] && !IsNumber(word) && word != "a" && !l.Symbols.Has(word) && !MentionsRole(word) {
			mentions++
		}
	}
	return mentions > 1 || mentions == 1 && MentionsRole(line.text)
}

// MentionsRole reports whether prose has a word for starting or accepting.
func MentionsRole(text string) bool { return roleInTitle.MatchString(text) }

// Titles lists the lines that were skipped as titles.
func (l *Lexer) Titles() []Text { return l.titles }

// IsProse reports whether a line could be a title.
func (t Text) IsProse() bool {
	return titleLine.MatchString(t.Trim().text) && !strings.ContainsAny(t.text, "{∅")
}
