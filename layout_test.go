package grader_test

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	lt "grader/internal/languagetest"
)

// These keep the tree small enough to take in. depguard, in .golangci.yml, keeps the order of imports.
const (
	maxTopFolders      = 12
	maxFilesInAPackage = 30
)

func TestInternalHasFewFolders(t *testing.T) {
	if folders := lt.Must(os.ReadDir("internal")); len(folders) > maxTopFolders {
		t.Errorf("internal has %d folders; put the new package under the layer that it belongs to", len(folders))
	}
}

func TestNoPackageHasTooManyFiles(t *testing.T) {
	packages := 0
	err := filepath.WalkDir("internal", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		p, err := build.ImportDir(dir, 0)
		if err != nil {
			return nil // the folder has no Go code
		}
		packages++
		if len(p.GoFiles) > maxFilesInAPackage {
			t.Errorf("%s has %d source files; split it by job", dir, len(p.GoFiles))
		}
		return nil
	})
	if err != nil || packages == 0 {
		t.Errorf("%d packages were found: %v", packages, err)
	}
}
