package main

import (
	"flag"
	"strings"

	"terrace/format"
	"terrace/internal/reduction"
)

var generateCommand = command{
	name:     "generate",
	operands: "NAME",
	summary:  "print a small instance of a hardness reduction",
	details: `
Draws a small instance of an NP-hard problem, and prints the graph that the reduction NAME makes of
it, as Terrace JSON. Its title is the source instance, and "expected" is the answer that brute force
finds for that. Half of all seeds give a yes. The names are:

  ` + strings.Join(reduction.Names(), "\n  "),
	setUp: func(flags *flag.FlagSet) action {
		seed := flags.Int64("seed", 1, "`number` that picks the source instance")
		source := flags.String("source", "", "`text` of a source instance to reduce instead, such as \"a b c, b a d\"")
		return func(c console, names []string) error {
			if len(names) != 1 {
				return usageError("name one reduction: " + strings.Join(reduction.Names(), ", "))
			}
			r, err := reduction.Find(names[0])
			if err != nil {
				return usageError(err.Error())
			}
			if *source == "" {
				*source = r.Generate(uint64(*seed))
			}
			built, err := r.Build(*source)
			if err != nil {
				return err
			}
			_, err = format.Write(c.out, built.Instance, format.JSON)
			return err
		}
	},
}
