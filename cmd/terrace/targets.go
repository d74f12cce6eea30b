package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// targetsOf names the file that each figure goes to, with "" for standard output. It refuses a plan
// in which a figure would overwrite an input or another figure.
func targetsOf(names []string, output, folder, extension string) ([]string, error) {
	switch {
	case len(names) == 0:
		return nil, errNoFile
	case output != "" && folder != "":
		return nil, usageError("give -o or -dir, not both")
	case len(names) > 1 && folder == "":
		return nil, usageError("several files need -dir, the folder for their figures")
	case folder == "" && (output == "" || output == "-"):
		return []string{""}, nil
	}
	var inputs []os.FileInfo
	for _, name := range names {
		if info, err := os.Stat(name); err == nil {
			inputs = append(inputs, info)
		}
	}
	targets, sourceOf := make([]string, len(names)), map[string]string{}
	for i, name := range names {
		target := output
		if folder != "" {
			target = filepath.Join(folder, stem(name)+extension)
		}
		if earlier, taken := sourceOf[target]; taken {
			return nil, fmt.Errorf("%s and %s would both be drawn to %s", earlier, name, target)
		}
		if isAmong(target, inputs) {
			return nil, fmt.Errorf("the figure of %s would overwrite the input %s", name, target)
		}
		targets[i], sourceOf[target] = target, name
	}
	return targets, nil
}

func stem(name string) string {
	if name == standardInput {
		return "stdin"
	}
	return strings.TrimSuffix(filepath.Base(name), filepath.Ext(name))
}

func isAmong(name string, files []os.FileInfo) bool {
	info, err := os.Stat(name)
	if err != nil {
		return false
	}
	for _, file := range files {
		if os.SameFile(info, file) {
			return true
		}
	}
	return false
}
