package build

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
)

// installPackages runs "npm ci" unless the present lock file is already installed.
func (p Project) installPackages() error {
	if _, err := exec.LookPath("npm"); err != nil {
		return errors.New("the page's checks need Node.js 20 or later. Type: " + installLine("nodejs npm", "node", "OpenJS.NodeJS.LTS"))
	}
	lock, err := os.ReadFile(p.path("web/package-lock.json"))
	if err != nil {
		return err
	}
	receipt := p.path("web/node_modules/.installed-lock")
	if installed, err := os.ReadFile(receipt); err == nil && string(installed) == digest(lock) {
		return nil
	}
	if err := run(p.command("web", "npm", "ci")); err != nil {
		return fmt.Errorf("%w. Type: cd web && npm ci", err)
	}
	return os.WriteFile(receipt, []byte(digest(lock)), 0o644)
}

func (p Project) npmTool(name string, args ...string) error {
	if err := p.installPackages(); err != nil {
		return err
	}
	return run(p.command("web", p.path("web/node_modules/.bin/"+name), args...))
}

// installChromium returns the browser for the tests, through apt where there is none yet.
func (p Project) installChromium() (string, error) {
	// The harness knows where to look, as it also runs without this program.
	find := func() (string, error) { return output(p.command("web", "node", "tests/chromium.mjs")) }
	path, err := find()
	if err == nil || os.Getenv("CHROMIUM") != "" {
		return path, err
	}
	if p.apt("update") == nil && p.apt("install", "-y", "--no-install-recommends", "chromium", "fonts-liberation") == nil {
		return find()
	}
	return "", errors.New("the browser tests need Chromium or Chrome, on PATH or named by CHROMIUM. Type: " +
		installLine("chromium", "--cask google-chrome", "Google.Chrome"))
}

// apt runs apt-get as root, but never asks for a password.
func (p Project) apt(args ...string) error {
	if _, err := exec.LookPath("apt-get"); err != nil {
		return err
	}
	line := append([]string{"env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"}, args...)
	if os.Geteuid() != 0 {
		line = append([]string{"sudo", "-n"}, line...)
	}
	return run(p.command(".", line[0], line[1:]...))
}

func installLine(apt, brew, winget string) string {
	switch runtime.GOOS {
	case "darwin":
		return "brew install " + brew
	case "windows":
		return "winget install " + winget
	}
	return "sudo apt-get install " + apt
}
