// Package build does the work of build.go: it compiles the page, serves it, and runs the checks.
package build

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Project is a checkout of Terrace.
type Project struct {
	root string
}

// Find returns the checkout that holds the working directory.
func Find() (Project, error) {
	module, err := output(exec.Command("go", "env", "GOMOD"))
	if err != nil {
		return Project{}, err
	}
	if filepath.Base(module) != "go.mod" {
		return Project{}, errors.New("run this in the folder that holds build.go")
	}
	return Project{root: filepath.Dir(module)}, nil
}

func (p Project) path(relative string) string {
	return filepath.Join(p.root, filepath.FromSlash(relative))
}

// command prepares a program to run in a folder of the project.
func (p Project) command(folder, program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir = p.path(folder)
	return cmd
}

func forWasm(cmd *exec.Cmd) *exec.Cmd {
	cmd.Env = append(cmd.Environ(), "GOOS=js", "GOARCH=wasm")
	return cmd
}

// run shows what the program prints.
func run(cmd *exec.Cmd) error {
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w", filepath.Base(cmd.Path), err)
	}
	return nil
}

// output returns what the program prints. Its complaints go into the error.
func output(cmd *exec.Cmd) (string, error) {
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	printed, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", filepath.Base(cmd.Path), err, bytes.TrimSpace(complaints.Bytes()))
	}
	return strings.TrimSpace(string(printed)), nil
}

// eachSource visits the files that people edit, leaving out what is installed, built or hidden.
func (p Project) eachSource(visit func(path string, entry fs.DirEntry) error) error {
	return filepath.WalkDir(p.root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || path == p.root:
			return err
		case !entry.IsDir():
			return visit(path, entry)
		case entry.Name() == "node_modules" || entry.Name()[0] == '.' || path == p.path("dist"):
			return filepath.SkipDir
		}
		return nil
	})
}
