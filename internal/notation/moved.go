package notation

import (
	"grader/internal/notation/dot"
	"grader/internal/notation/format"
	"grader/internal/notation/grammars"
	"grader/internal/notation/jflap"
	"grader/internal/notation/regexes"
	"grader/internal/notation/scan"
)

// These names have moved, and stay here only until their callers follow.
type (
	// Text is scan.Text.
	Text = scan.Text
	// SourceMap is format.SourceMap.
	SourceMap = format.SourceMap
)

// MaxSymbols is scan.MaxSymbols.
const MaxSymbols = scan.MaxSymbols

// The functions that have moved.
var (
	TextAt      = scan.TextAt
	Join        = scan.Join
	NameKey     = scan.NameKey
	IsPlainName = scan.IsPlainName
	ClassName   = format.ClassName
	WriteRegex  = regexes.Write
	RuleText    = grammars.RuleText
	FormText    = grammars.FormText
	WriteDOT    = dot.Write
	WriteJFLAP  = jflap.Write
)

// Unused is Symbols.Unused.
func (l Lexer) Unused(characters string) string { return l.Symbols.Unused(characters) }
