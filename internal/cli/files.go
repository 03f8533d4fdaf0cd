package cli

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"grader/internal/exercises"
)

// localFiles is the whole file system, since an exercise may name ../keys/a.jff.
// It remembers the files that were opened, which are those that an import sends.
type localFiles struct {
	fs.FS
	opened map[string]bool
}

func (l localFiles) Open(name string) (fs.File, error) {
	f, err := l.FS.Open(name)
	if err != nil {
		return nil, err
	}
	if info, err := f.Stat(); err == nil && !info.IsDir() {
		l.opened[name] = true
	}
	return f, nil
}

func readExerciseFiles(paths ...string) (*exercises.Batch, localFiles, error) {
	batch := &exercises.Batch{}
	files := localFiles{opened: map[string]bool{}}
	for _, shown := range paths {
		info, err := os.Stat(shown)
		if err != nil {
			return nil, files, err
		}
		absolute, err := filepath.Abs(shown)
		if err != nil {
			return nil, files, err
		}
		volume := filepath.VolumeName(absolute)
		files.FS = os.DirFS(volume + "/")
		name := path.Join(".", filepath.ToSlash(absolute[len(volume):]))
		if info.IsDir() {
			batch.ReadFolder(files, name, filepath.ToSlash(shown))
		} else {
			batch.ReadFrom(files, name, filepath.ToSlash(shown))
		}
	}
	return batch, files, nil
}

// upload returns the one file that was opened, or a ZIP of them all below their
// common folder.
func (l localFiles) upload() (name string, data []byte, err error) {
	names := slices.Sorted(maps.Keys(l.opened))
	if len(names) == 1 {
		data, err = fs.ReadFile(l.FS, names[0])
		return path.Base(names[0]), data, err
	}
	common := path.Dir(names[0])
	for common != "." && !strings.HasPrefix(names[len(names)-1], common+"/") {
		common = path.Dir(common)
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range names {
		content, err := fs.ReadFile(l.FS, name)
		if err != nil {
			return "", nil, err
		}
		w, err := archive.Create(strings.TrimPrefix(name, common+"/"))
		if err == nil {
			_, err = w.Write(content)
		}
		if err != nil {
			return "", nil, fmt.Errorf("packing %s: %w", name, err)
		}
	}
	err = archive.Close()
	return "", packed.Bytes(), err
}

func readExercises(ctx context.Context, depth exercises.Depth, paths ...string) (*exercises.Batch, error) {
	batch, _, err := readExerciseFiles(paths...)
	if err != nil {
		return nil, err
	}
	return batch, batch.Validate(ctx, depth, nil)
}
