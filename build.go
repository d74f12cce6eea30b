// Command build serves, packages and tests Terrace. Run "go run build.go help" for its tasks.
package main

import (
	"fmt"
	"os"

	"terrace/internal/build"
)

const usage = `Usage: go run build.go [TASK]

  serve   build the page and serve it on this computer (the default)
  dist    write the static site to dist/, and the one-file page to dist/terrace.html
  test    run every linter and test
  bench   measure speed, memory and limits; "bench -help" lists its flags
`

var tasks = map[string]func(build.Project) error{
	"serve": build.Project.Serve,
	"dist":  build.Project.Dist,
	"test":  build.Project.Test,
	"bench": func(p build.Project) error { return p.Bench(os.Args[2:]) },
}

func main() {
	name := "serve"
	if len(os.Args) > 1 {
		name = os.Args[1]
	}
	if name == "help" || name == "-h" || name == "-help" || name == "--help" {
		fmt.Print(usage)
		return
	}
	task, known := tasks[name]
	if !known || len(os.Args) > 2 && name != "bench" {
		fmt.Fprint(os.Stderr, usage)
		os.Exit(2)
	}
	project, err := build.Find()
	if err == nil {
		err = task(project)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
