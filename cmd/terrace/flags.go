package main

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"time"

	"terrace/solver"
)

// parseAnywhere also takes flags that follow an operand. All after "--" are operands.
func parseAnywhere(flags *flag.FlagSet, args []string) (operands []string, err error) {
	var literal []string
	if i := slices.Index(args, "--"); i >= 0 {
		args, literal = args[:i], args[i+1:]
	}
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		if flags.NArg() == 0 {
			return append(operands, literal...), nil
		}
		operands, args = append(operands, flags.Arg(0)), flags.Args()[1:]
	}
}

// choiceFlag declares a flag that takes one of a few words.
func choiceFlag(flags *flag.FlagSet, value *string, name, usage string, words ...string) {
	list := strings.Join(words, ", ")
	flags.Func(name, usage+"\none of: "+list, func(word string) error {
		if !slices.Contains(words, word) {
			return fmt.Errorf("choose from %s", list)
		}
		*value = word
		return nil
	})
}

func levelsFlag(flags *flag.FlagSet, levels *string) {
	choiceFlag(flags, levels, "levels", "`how` to treat a graph from another tool that has no levels: assign a layering\n"+
		"(the default), or leave them free to ask for upward planarity", "assign", "free")
}

// solving holds the flags of the commands that solve.
type solving struct {
	algorithm, style, levels string
	timeout                  time.Duration
	explain                  bool
}

func solvingFlags(flags *flag.FlagSet, defaultStyle string) *solving {
	s := &solving{timeout: 30 * time.Second}
	choiceFlag(flags, &s.algorithm, "algorithm", "`name` of the algorithm, which answers by itself or refuses (default auto)", algorithmNames()...)
	choiceFlag(flags, &s.style, "style", "`name` of the drawing style (default "+defaultStyle+")", "polyline", "straight", "ears", "bezier", "bezier-linear")
	levelsFlag(flags, &s.levels)
	flags.Func("timeout", "`duration` allowed for each file (default "+s.timeout.String()+")", func(text string) (err error) {
		if s.timeout, err = time.ParseDuration(text); err != nil || s.timeout <= 0 {
			return errors.New("give a positive duration with its unit, such as 500ms, 30s or 2m")
		}
		return nil
	})
	return s
}

func algorithmNames() []string {
	// Every algorithm is listed for any well-formed instance, and the empty one is well-formed.
	algorithms, _ := solver.Algorithms(&solver.Instance{})
	names := []string{"auto"}
	for _, a := range algorithms {
		names = append(names, a.Name)
	}
	return names
}
