package main

import (
	"flag"
	"fmt"

	"terrace/format"
	"terrace/internal/verify"
)

var convertCommand = command{
	name:     "convert",
	operands: "FILE",
	summary:  "print a file in another format, without solving it",
	details: `
Reads a file in any format that Terrace knows, and prints it as Terrace JSON or in the format
named by -to. The FILE - is standard input. Notes on what was guessed or lost go to standard error.`,
	setUp: func(flags *flag.FlagSet) action {
		var levels string
		levelsFlag(flags, &levels)
		to := flags.String("to", string(format.JSON), "`format` to write")
		return func(c console, names []string) error {
			if len(names) != 1 {
				return usageError("name one file, or - for standard input")
			}
			return convert(c, names[0], levels, format.Kind(*to))
		}
	},
}

func convert(c console, name, levels string, to format.Kind) error {
	file, err := c.read(name, levels)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	c.printNotes(name, file.Notes)
	if _, fault := verify.Instance(file.Instance); fault != nil {
		c.printNotes(name, []string{fmt.Sprintf("The instance needs mending before it can be solved: %v.", fault)})
	}
	notes, err := format.Write(c.out, file.Instance, to)
	c.printNotes(name, notes)
	return err
}
