// Command bench prints the figures of docs/performance.md. "go run build.go bench" builds what it
// needs and runs it in the project's root.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// bench holds the built command and the instances to measure.
type bench struct {
	scratch, terrace string
	samples          []sample
	dags             string
}

func main() {
	if len(os.Args) > 2 && os.Args[1] == relayArgument {
		relay(os.Args[2], os.Args[3:])
		return
	}
	own := flag.String("instances", "", "`folder` of JSON instances to measure instead of the generated ones")
	dags := flag.String("dags", "", "`folder` of GraphML files, such as the North DAGs, to solve in bulk")
	only := flag.String("only", "", "comma-separated `parts` to run: solver, dags, rivals, limits, algorithms, browser")
	flag.Parse()
	if err := measure(*own, *dags, *only); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func measure(own, dags, only string) error {
	scratch, err := os.MkdirTemp("", "terrace-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := &bench{scratch: scratch, terrace: filepath.Join(scratch, "terrace.exe"), dags: dags}
	if err := shown("go", "build", "-o", b.terrace, "./cmd/terrace"); err != nil {
		return err
	}
	if b.samples, err = b.loadSamples(own); err != nil {
		return err
	}
	for _, part := range []struct {
		name string
		run  func() error
	}{{"solver", b.solver}, {"dags", b.bulk}, {"rivals", b.rivals}, {"limits", b.limits}, {"algorithms", b.algorithms}, {"browser", b.browser}} {
		if only != "" && !slices.Contains(strings.Split(only, ","), part.name) {
			continue
		}
		fmt.Printf("\n== %s\n", part.name)
		if err := part.run(); err != nil {
			return fmt.Errorf("%s: %w", part.name, err)
		}
	}
	return nil
}

func shown(program string, args ...string) error {
	cmd := exec.Command(program, args...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return cmd.Run()
}

// algorithms runs the Go benchmarks of the named algorithms and the styles.
func (b *bench) algorithms() error {
	out, err := exec.Command("go", "test", "-p", "1", "-run", "^$", "-bench", ".", "-benchtime", "3x", "./solver/...", "./render").CombinedOutput()
	for line := range strings.Lines(string(out)) {
		if err != nil || strings.HasPrefix(line, "Benchmark") || strings.HasPrefix(line, "pkg:") {
			fmt.Print(line)
		}
	}
	return err
}

func (b *bench) browser() error {
	path, err := b.write("path-100000", tower(100_000, 0))
	if err != nil {
		return err
	}
	args := []string{"web/bench/browser.mjs", b.terrace, path, b.nearest(175).file, b.nearest(880).file, b.nearest(9127).file}
	for _, s := range b.samples {
		args = append(args, s.file)
	}
	return shown("node", args...)
}
