package build

import (
	"bytes"
	"errors"
	"fmt"
	"go/format"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/tabwriter"
	"time"
)

// check is one step of Test. What it returns beside the error goes into the closing table.
type check struct {
	name string
	run  func() (summary string, err error)
}

// Test runs every linter and test, also after one has failed, and prints the totals.
func (p Project) Test() error {
	var built bool
	return runChecks([]check{
		{"gofmt", p.gofmt},
		{"go vet", func() (string, error) { return p.lintGo("go", "vet") }},
		{"staticcheck", p.staticcheck},
		{"Go tests", p.goTests},
		{"Biome", func() (string, error) { return "", p.npmTool("biome", "check", "--error-on-warnings", ".") }},
		{"tsc", func() (string, error) { return "", p.npmTool("tsc", "--strict", "--project", ".") }},
		{"dist", func() (summary string, err error) {
			summary, err = p.writeDist()
			built = err == nil
			return summary, err
		}},
		{"browser tests", func() (string, error) {
			if !built {
				return "", errors.New("they cannot run, as dist/ did not build")
			}
			return p.browserTests()
		}},
	})
}

func runChecks(checks []check) error {
	var totals bytes.Buffer
	table := tabwriter.NewWriter(&totals, 0, 0, 2, ' ', 0)
	var failed []string
	for _, c := range checks {
		fmt.Println("==", c.name)
		start := time.Now()
		summary, err := c.run()
		outcome := "ok"
		if err != nil {
			fmt.Println(err)
			outcome, failed = "FAIL", append(failed, c.name)
			if summary == "" {
				summary, _, _ = strings.Cut(err.Error(), "\n")
			}
		}
		fmt.Fprintf(table, "%s\t%s\t%.1f s\t%s\n", outcome, c.name, time.Since(start).Seconds(), summary)
	}
	table.Flush()
	fmt.Printf("\n%s\n%d of %d checks passed\n", &totals, len(checks)-len(failed), len(checks))
	if len(failed) > 0 {
		return fmt.Errorf("failed: %s", strings.Join(failed, ", "))
	}
	return nil
}

func (p Project) gofmt() (string, error) {
	var count int
	var faults []error
	err := p.eachSource(func(path string, _ fs.DirEntry) error {
		if filepath.Ext(path) != ".go" {
			return nil
		}
		source, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		count++
		if formatted, err := format.Source(source); err != nil || !bytes.Equal(formatted, source) {
			faults = append(faults, fmt.Errorf("run: gofmt -w %s", path))
		}
		return nil
	})
	if err = errors.Join(append(faults, err)...); err != nil {
		return "", err
	}
	return fmt.Sprintf("%d files", count), nil
}

// lintGo runs a linter on every package natively, and for js/wasm on those that the page loads.
func (p Project) lintGo(program string, args ...string) (string, error) {
	lint := func(packages ...string) *exec.Cmd {
		cmd := p.command(".", program, args...)
		cmd.Args = append(cmd.Args, packages...)
		return cmd
	}
	native := run(lint("./..."))
	ours := "{{if and .Module .Module.Main}}{{.ImportPath}}{{end}}"
	loaded, err := output(forWasm(p.command(".", "go", "list", "-deps", "-f", ours, "./wasm")))
	if err == nil {
		err = run(forWasm(lint(strings.Fields(loaded)...)))
	}
	if err = errors.Join(native, err); err != nil {
		return "", err
	}
	return "native and js/wasm", nil
}

func (p Project) staticcheck() (string, error) {
	// "go tool" under GOOS=js would build the linter itself for the browser, so ask for its path.
	linter, err := output(p.command(".", "go", "tool", "-n", "staticcheck"))
	if err != nil {
		return "", err
	}
	return p.lintGo(linter)
}
