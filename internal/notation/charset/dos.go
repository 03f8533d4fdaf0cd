package charset

import (
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"
)

// dosPages are the original, Central European and Western European ones.
var dosPages = []*charmap.Charmap{charmap.CodePage437, charmap.CodePage852, charmap.CodePage850}

// DOSNames decodes the file names of one archive from Windows. ZIP prescribes code page 437, but
// Windows uses that of its own language. A wrong page turns letters into signs, such as ă into ╟,
// so the page that gives the fewest signs is taken.
func DOSNames(names []string) []string {
	all := []byte(strings.Join(names, "/"))
	best := dosPages[0]
	fewest := len(all) + 1
	for _, page := range dosPages {
		signs := 0
		for _, b := range all {
			if c := page.DecodeByte(b); c > unicode.MaxASCII && !unicode.Is(unicode.Latin, c) {
				signs++
			}
		}
		if signs < fewest {
			best = page
			fewest = signs
		}
	}
	decoded := make([]string, len(names))
	for i, name := range names {
		decoded[i] = decode(best, []byte(name))
	}
	return decoded
}
