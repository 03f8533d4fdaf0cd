// Package scan is the lexical layer that all formats, worksheets and set expressions share.
// It turns what people type and paste into plain characters, and remembers where each one was
// written, so that a finding can point into the original.
//
// A reader goes through these steps:
//
//  1. [NewText] makes a [Text]: line ends are unified, and invisible characters are dropped.
//  2. [Lexer.Clean] folds HTML entities, look-alikes, Markdown, TeX, escapes and arrows.
//     [Lexer.CleanFormula] does the same for mathematics, such as aⁿbⁿ or a set expression.
//  3. [Lexer.Lines] drops comments and blank lines.
//  4. The methods of Text cut the lines into pieces, and [Symbols] reads a piece as a word.
//
// The alphabet wins at every step: a character that it uses is not folded, and is not taken for
// markup or a comment. Every error about a text is a finding.Finding.
package scan

// Limits on what is read. Each is far above any homework, and low enough that
// reading stays within a few seconds and 250 MB.
const (
	// MaxSymbols bounds an alphabet.
	MaxSymbols = 1000
	// MaxName bounds the characters of a symbol or a variable, and so the cost of a longest match.
	MaxName = 64
	// MaxNesting bounds the depth of brackets, and so that of a parser's recursion.
	MaxNesting = 1000
	// MaxSize bounds the nodes of an expanded regex, and the symbols of a grammar.
	MaxSize = 200_000

	maxReread = 4 << 20 // bytes, which is four times the longest file
	maxNotes  = 20
)
