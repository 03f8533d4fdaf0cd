package grader_test

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	lt "grader/internal/languagetest"
)

// family is the folder that a package is listed under: lms for internal/lms/lti.
func family(path string) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(path, "grader/"), "internal/"), "/")
	return name
}

// layers numbers the rows of the architecture's table of packages, from 1 at the top.
func layers() map[string]int {
	_, section, _ := strings.Cut(string(lt.Must(os.ReadFile("docs/architecture.md"))), "## Packages")
	section, _, _ = strings.Cut(section, "\n## ")
	rows := map[string]int{}
	for i, firstCell := range regexp.MustCompile("(?m)^\\| `[^|]*").FindAllString(section, -1) {
		for _, name := range regexp.MustCompile("`(.*?)`").FindAllStringSubmatch(firstCell, -1) {
			rows[family(name[1])] = i + 1
		}
	}
	return rows
}

func TestImportsPointDownTheTableAndTheCoreIsPure(t *testing.T) {
	rows := layers()
	impure := regexp.MustCompile(`^(os|net|time|database|log|crypto/rand|github.com/(jackc|labstack|riverqueue))(/|$)`)
	packages := 0
	err := filepath.WalkDir(".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || dir == "." {
			return err
		} else if strings.HasPrefix(entry.Name(), ".") || slices.Contains([]string{"testdata", "grader-data"}, entry.Name()) {
			return fs.SkipDir
		}
		p, err := build.ImportDir(dir, 0)
		if err != nil || len(p.GoFiles) == 0 || strings.HasSuffix(dir, "test") {
			return nil // no product code is here
		}
		packages++
		row := rows[family(filepath.ToSlash(dir))]
		if row == 0 {
			t.Errorf("%s is not in the table", dir)
		}
		for _, imported := range p.Imports {
			if strings.HasPrefix(imported, "grader/") && rows[family(imported)] < row && family(dir) != "bench" {
				t.Errorf("%s imports %s, which is above it or not in the table", dir, imported)
			}
			// A refusal holds a duration, and reads no clock.
			if row >= rows["draft"] && impure.MatchString(imported) && family(dir)+" "+imported != "refusal time" {
				t.Errorf("%s is in the core, and imports %s", dir, imported)
			}
		}
		return nil
	})
	if err != nil || packages == 0 {
		t.Errorf("%d packages were found: %v", packages, err)
	}
}
