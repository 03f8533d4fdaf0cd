package cli

import (
	"cmp"
	"fmt"
	"runtime/debug"

	"grader/internal/checker"
)

// The linker sets these for a build that cannot see the repository, such as the image's.
var version, commit string

// versionLine is what --version prints.
func versionLine(program string) string {
	var builtVersion, builtCommit string
	if build, ok := debug.ReadBuildInfo(); ok {
		builtVersion = build.Main.Version
		for _, setting := range build.Settings {
			if setting.Key == "vcs.revision" {
				builtCommit = setting.Value
			}
		}
	}
	return fmt.Sprintf("%s %s, commit %s, checker version %s",
		program, cmp.Or(version, builtVersion, "(devel)"), cmp.Or(commit, builtCommit, "unknown"), checker.Version)
}
