package exercises

import (
	"archive/zip"
	"encoding/binary"
	"hash/crc32"
	"io/fs"
	"path"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"grader/internal/notation/charset"
)

// normaliseNames gives an archive's entries names in UTF-8 with forward slashes, as
// fs.FS needs. Windows writes them in a DOS code page, and some of its tools use backslashes.
func normaliseNames(files []*zip.File) {
	var legacy []*zip.File
	var names []string
	for _, f := range files {
		if name, ok := unicodePath(f); ok {
			f.Name = name
		} else if !utf8.ValidString(f.Name) {
			legacy = append(legacy, f)
			names = append(names, f.Name)
		}
	}
	for i, name := range charset.DOSNames(names) {
		legacy[i].Name = name
	}
	for _, f := range files {
		f.Name = strings.ReplaceAll(f.Name, `\`, "/")
	}
}

// unicodePath returns the name in Info-ZIP's Unicode Path field, which some tools add to a DOS name.
// The field has a version byte, the checksum of the DOS name, and then the name in UTF-8.
func unicodePath(f *zip.File) (string, bool) {
	const unicodePathTag, nameOffset = 0x7075, 5
	for extra := f.Extra; len(extra) >= 4; {
		tag, size := binary.LittleEndian.Uint16(extra), int(binary.LittleEndian.Uint16(extra[2:]))
		if 4+size > len(extra) {
			break
		}
		field := extra[4 : 4+size]
		if tag == unicodePathTag && size > nameOffset {
			current := binary.LittleEndian.Uint32(field[1:]) == crc32.ChecksumIEEE([]byte(f.Name))
			return string(field[nameOffset:]), current && utf8.Valid(field[nameOffset:])
		}
		extra = extra[4+size:]
	}
	return "", false
}

// actualName finds the file that a name meant on its author's computer, where case and
// the spelling of accents may not have mattered. It returns the name itself unless exactly one file fits.
func actualName(files fs.FS, name string) string {
	if _, err := fs.Stat(files, name); err == nil || name == "." || strings.Count(name, "/") > maxArchiveDepth {
		return name
	}
	folder := actualName(files, path.Dir(name))
	wanted := foldName(path.Base(name))
	var matches []string
	for _, entry := range firstEntries(files, folder) {
		if foldName(entry.Name()) == wanted {
			matches = append(matches, path.Join(folder, entry.Name()))
		}
	}
	if len(matches) != 1 {
		return name
	}
	return matches[0]
}

// firstEntries lists only the start of a large folder, which bounds the cost of an import in which
// each exercise names a missing file. A folder that cannot be read has no entries.
func firstEntries(files fs.FS, folder string) (entries []fs.DirEntry) {
	const most = 1000
	f, err := files.Open(folder)
	if err != nil {
		return nil
	}
	defer f.Close()
	if listing, ok := f.(fs.ReadDirFile); ok {
		entries, _ = listing.ReadDir(most)
	}
	return entries
}

// foldName also takes ş and ţ for ș and ț, since the DOS code page for Romanian has only the former.
func foldName(name string) string {
	const cedilla, commaBelow = "\u0327", "\u0326"
	return strings.ReplaceAll(norm.NFD.String(strings.ToLower(name)), cedilla, commaBelow)
}
