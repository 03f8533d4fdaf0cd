package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

const (
	sources  = "bench/engine/drivers"
	binaries = "bin/bench-engine"
	bricsJar = "/usr/share/java/automaton.jar"
)

// A peer is another library, and how to build and start its driver.
type peer struct {
	name         string
	packages     string // Debian's
	source       string
	product      string
	build, start []string
	readsRegexes bool
}

var peers = []peer{
	{
		name:         "foma",
		packages:     "gcc foma libfoma-dev zlib1g-dev",
		source:       "foma.c",
		product:      "foma",
		readsRegexes: true,
		build:        []string{"gcc", "-O2", "-o", binaries + "/foma", sources + "/foma.c", "-lfoma"},
		start:        []string{binaries + "/foma"},
	},
	{
		name:     "OpenFst",
		packages: "g++ libfst-dev",
		source:   "openfst.cc",
		product:  "openfst",
		build: []string{
			"g++", "-std=c++17", "-O2", "-DNDEBUG",
			"-o", binaries + "/openfst", sources + "/openfst.cc", "-lfst", "-ldl",
		},
		start: []string{binaries + "/openfst"},
	},
	{
		name:         "dk.brics",
		packages:     "default-jdk-headless libautomaton-java",
		source:       "Brics.java",
		product:      "Brics.class",
		readsRegexes: true,
		build:        []string{"javac", "-cp", bricsJar, "-d", binaries, sources + "/Brics.java"},
		start: []string{
			"java", "-XX:+UseSerialGC", "-Xms1g", "-Xmx4g",
			"-cp", bricsJar + ":" + binaries, "Brics",
		},
	},
}

// compile keeps a driver that is newer than its source: OpenFst's templates take
// as long to compile as several workloads take to run.
func (p peer) compile(ctx context.Context) error {
	source, err := os.Stat(filepath.Join(sources, p.source))
	if err != nil {
		return fmt.Errorf("run this from the repository's root: %w", err)
	}
	product, err := os.Stat(filepath.Join(binaries, p.product))
	if err == nil && product.ModTime().After(source.ModTime()) {
		return nil
	}
	if output, err := exec.CommandContext(ctx, p.build[0], p.build[1:]...).CombinedOutput(); err != nil {
		return p.missing(fmt.Errorf("%w\n%s", err, output))
	}
	return nil
}

func (p peer) missing(err error) error {
	return fmt.Errorf("%s does not work; it needs Debian's %s: %w", p.name, p.packages, err)
}
