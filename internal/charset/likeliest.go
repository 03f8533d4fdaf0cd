package charset

import (
	"slices"
	"strings"
	"unicode"
)

// Likeliest picks the reading that looks most like prose. A wrong code page puts
// signs inside words, mixes scripts in one word, or makes whole words of accented
// letters. Ties go to the first, so the caller should still report the guess.
func Likeliest(readings []Reading) Reading {
	if len(readings) == 1 {
		return readings[0]
	}
	return slices.MinFunc(readings, func(a, b Reading) int { return oddities(a.Text) - oddities(b.Text) })
}

func oddities(text string) (count int) {
	// A sample is enough, and bounds the cost. It starts just before the first letter that is in doubt.
	const sampleBytes = 256 << 10
	start := max(0, strings.IndexFunc(text, func(c rune) bool { return c > unicode.MaxASCII })-1)
	runes := []rune(" " + text[start:min(len(text), start+sampleBytes)] + " ")
	for i := 1; i < len(runes)-1; i++ {
		before, c, after := runes[i-1], runes[i], runes[i+1]
		switch {
		case c <= unicode.MaxASCII:
		case c == unicode.ReplacementChar || c == 'º' || c == 'ª' || c == 'þ' || c == 'Þ':
			count++ // the last four are ş and ţ taken for Western letters
		case (c == 'ε' || c == 'λ') && !unicode.IsLetter(before) && !unicode.IsLetter(after):
			count-- // the empty word, in the Greek code page
		case !unicode.IsLetter(c):
			if unicode.IsLetter(before) && unicode.IsLetter(after) && !unicode.In(c, unicode.Pf, unicode.Pd, unicode.Zs) {
				count++
			}
		case !unicode.Is(unicode.Latin, c):
			if unicode.Is(unicode.Latin, before) || unicode.Is(unicode.Latin, after) {
				count++
			}
		case isAccented(before) && isAccented(after):
			count++
		}
	}
	return count
}

func isAccented(c rune) bool { return c > unicode.MaxASCII && unicode.IsLetter(c) }

// Text returns the likeliest text of a file, or "" if it is not text.
func Text(data []byte) string {
	readings, err := Readings(data)
	if err != nil {
		return ""
	}
	return Likeliest(readings).Text
}
