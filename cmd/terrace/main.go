// Command terrace solves, converts and draws instances of level planarity.
// docs/command-line.md is its manual.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

var commands = []command{
	solveCommand,
	convertCommand,
	drawCommand,
	generateCommand,
}

// command is one subcommand.
type command struct {
	name string
	// operands is how the usage line shows what follows the flags.
	operands string
	// summary is a line for the list of commands, and details are for the command's own help.
	summary, details string
	// setUp declares the flags, and returns what runs once they are parsed.
	setUp func(*flag.FlagSet) action
}

type action func(c console, operands []string) error

// console holds the standard streams.
type console struct {
	in       io.Reader
	out, err io.Writer
}

// usageError is a mistake in the arguments, so its message points to the help.
type usageError string

func (e usageError) Error() string { return string(e) }

// errReported ends a command that has already said what failed.
var errReported = errors.New("some files failed")

const exitFailure = 2

func main() {
	os.Exit(run(os.Args[1:], console{os.Stdin, os.Stdout, os.Stderr}))
}

// run returns the exit status.
func run(args []string, c console) int {
	if len(args) == 0 {
		printOverview(c.err)
		return exitFailure
	}
	name, args := args[0], args[1:]
	if slices.Contains([]string{"help", "-h", "-help", "--help"}, name) {
		if len(args) == 0 {
			printOverview(c.out)
			return 0
		}
		name, args = args[0], []string{"-help"}
	}
	i := slices.IndexFunc(commands, func(cmd command) bool { return cmd.name == name })
	if i < 0 {
		fmt.Fprintf(c.err, "terrace: there is no command %q\n\n", name)
		printOverview(c.err)
		return exitFailure
	}
	err := guarded(func() error { return commands[i].execute(c, args) })
	if err == nil {
		return 0
	}
	if err != errReported {
		fmt.Fprintf(c.err, "terrace %s: %v\n", name, err)
	}
	if _, misused := errors.AsType[usageError](err); misused {
		fmt.Fprintf(c.err, "Run \"terrace help %s\" for its usage.\n", name)
	}
	return exitFailure
}

func (cmd command) execute(c console, args []string) error {
	flags := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	act := cmd.setUp(flags)
	operands, err := parseAnywhere(flags, args)
	if err == flag.ErrHelp {
		fmt.Fprintf(c.out, "Usage: terrace %s [flags] %s\n\n%s\n\nFlags:\n", cmd.name, cmd.operands, strings.TrimSpace(cmd.details))
		flags.SetOutput(c.out)
		flags.PrintDefaults()
		return nil
	}
	if err != nil {
		return usageError(err.Error())
	}
	return act(c, operands)
}

func printOverview(w io.Writer) {
	fmt.Fprint(w, "Terrace decides whether a graph on levels can be drawn without crossings.\n\nUsage: terrace COMMAND [flags] ...\n\nCommands:\n")
	for _, cmd := range commands {
		fmt.Fprintf(w, "  %-9s %s\n", cmd.name, cmd.summary)
	}
	fmt.Fprint(w, "\nRun \"terrace help COMMAND\" for a command's flags.\n")
}

// guarded turns a panic into an error, so that one file cannot end a batch.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("this is a defect in Terrace, so please report it with the input (%v)", cause)
		}
	}()
	return work()
}
