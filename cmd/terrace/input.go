package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"terrace/format"
)

const standardInput = "-"

const errNoFile = usageError("name a file, or - for standard input")

// read opens a file in any format.
func (c console) read(name, levels string) (*format.File, error) {
	source := c.in
	if name != standardInput {
		file, err := os.Open(name)
		if err != nil {
			return nil, unreadable(err)
		}
		defer file.Close()
		source = file
	}
	data, err := io.ReadAll(io.LimitReader(source, format.MaxFileSize+1))
	if err != nil {
		return nil, unreadable(err)
	}
	if len(data) > format.MaxFileSize {
		return nil, fmt.Errorf("the file is larger than the limit of %d MB", format.MaxFileSize>>20)
	}
	return format.Read(data, format.ReadOptions{Levels: levels})
}

// unreadable drops the file's name from an error, as every caller prints it.
func unreadable(err error) error {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	return fmt.Errorf("cannot read the file: %w", err)
}

func (c console) printNotes(name string, notes []string) {
	for _, note := range notes {
		fmt.Fprintf(c.err, "%s: note: %s\n", name, note)
	}
}
