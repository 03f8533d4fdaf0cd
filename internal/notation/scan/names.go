package scan

import (
	"strings"
	"unicode"
)

// FoldIndices writes q_0 and q₀ as q0, so that the spellings of one name are equal.
func FoldIndices(name string) string {
	var key strings.Builder
	previous := ' '
	for i, c := range name {
		switch {
		case isSubscriptDigit(c):
			key.WriteRune(c - '₀' + '0')
		case c == '_' && unicode.IsLetter(previous) && i+1 < len(name) && unicode.IsDigit(rune(name[i+1])):
		default:
			key.WriteRune(c)
		}
		previous = c
	}
	return key.String()
}

// Subscripted writes ASCII digits as subscripts.
func Subscripted(digits string) string {
	return strings.Map(func(c rune) rune { return c - '0' + '₀' }, digits)
}

var digitLookalikes = strings.NewReplacer("o", "0", "l", "1", "_", "")

// Outline is equal for names that are easily typed for each other: q0, Q_0 and qo.
func Outline(name string) string { return digitLookalikes.Replace(strings.ToLower(FoldIndices(name))) }

// IsNumber reports whether text is one or more ASCII digits.
func IsNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// IsPlainName reports whether a name can stand in a set or a table as it is.
func IsPlainName(name string) bool { return plainState.MatchString(name) }

var plainState = Lazy(`^[\pL\d][\pL\d_₀-₉']*$`)

// NameKey is equal for the spellings of one name: q0, q 0, q_0 and q₀.
func NameKey(name string) string { return FoldIndices(strings.ReplaceAll(name, " ", "")) }

// Key is the NameKey of the text.
func (t Text) Key() string { return NameKey(t.String()) }
