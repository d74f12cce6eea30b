package build

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// tally counts the outcomes of tests.
type tally struct {
	passed, failed, skipped int
}

// judge turns the counts, and the way that the runner exited, into the outcome of a check.
func (t tally) judge(exit error) (string, error) {
	if exit == nil && (t.failed > 0 || t.passed == 0) {
		exit = errors.New("a test failed, or none ran")
	}
	return fmt.Sprintf("%d passed, %d failed, %d skipped", t.passed, t.failed, t.skipped), exit
}

func (p Project) goTests() (string, error) {
	cmd := p.command(".", "go", "test", "-json", "./...")
	cmd.Stderr = os.Stderr
	events, err := cmd.StdoutPipe()
	if err != nil {
		return "", err
	}
	if err := cmd.Start(); err != nil {
		return "", err
	}
	counts := followGoTests(events, os.Stdout)
	return counts.judge(cmd.Wait())
}

// followGoTests reads "go test -json". It shows a line for each package, and all that was printed
// by a test that failed, was skipped or never finished. A test with subtests counts once.
func followGoTests(events io.Reader, shown io.Writer) tally {
	var counts tally
	printed := map[[2]string][]byte{}
	for reader := bufio.NewReader(events); ; {
		line, err := reader.ReadBytes('\n')
		if err != nil {
			break
		}
		var event struct{ Action, Package, Test, Output string }
		if json.Unmarshal(line, &event) != nil {
			event.Output = string(line)
		}
		if event.Test == "" {
			if event.Output != "PASS\n" && !strings.HasSuffix(event.Output, "[no test files]\n") {
				fmt.Fprint(shown, event.Output)
			}
			continue
		}
		test := [2]string{event.Package, event.Test}
		whole := !strings.Contains(event.Test, "/")
		switch event.Action {
		case "output":
			printed[test] = append(printed[test], event.Output...)
		case "pass":
			delete(printed, test)
			if whole {
				counts.passed++
			}
		case "fail", "skip":
			fmt.Fprintf(shown, "%s", printed[test])
			delete(printed, test)
			if event.Action == "skip" {
				counts.skipped++
			} else if whole {
				counts.failed++
			}
		}
	}
	for _, unfinished := range printed {
		fmt.Fprintf(shown, "%s", unfinished)
	}
	return counts
}

func (p Project) browserTests() (string, error) {
	if err := p.installPackages(); err != nil {
		return "", err
	}
	chromium, err := p.installChromium()
	if err != nil {
		return "", err
	}
	files, err := filepath.Glob(p.path("web/tests/*.test.mjs"))
	if err != nil || len(files) == 0 {
		return "", errors.New("web/tests holds no *.test.mjs")
	}
	scratch, err := os.MkdirTemp("", "terrace-tests")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(scratch)
	report := filepath.Join(scratch, "report.tap")
	cmd := p.command("web", "node", append([]string{"--test", "--test-concurrency=1",
		"--test-reporter=spec", "--test-reporter-destination=stdout",
		"--test-reporter=tap", "--test-reporter-destination=" + report}, files...)...)
	cmd.Env = append(cmd.Environ(), "CHROMIUM="+chromium)
	exit := run(cmd)
	tap, err := os.ReadFile(report)
	return readTAP(string(tap)).judge(errors.Join(exit, err))
}

// readTAP reads the totals that close a report of Node's test runner.
func readTAP(report string) tally {
	totals := map[string]int{}
	for line := range strings.Lines(report) {
		var name string
		var count int
		if _, err := fmt.Sscanf(line, "# %s %d", &name, &count); err == nil {
			totals[name] = count
		}
	}
	return tally{totals["pass"], totals["fail"] + totals["cancelled"], totals["skipped"] + totals["todo"]}
}
