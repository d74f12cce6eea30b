package xmlfile

import (
	"cmp"
	"errors"

	"terrace/internal/source"
)

// InstanceInSVG returns the JSON that Terrace puts into its own figures.
func InstanceInSVG(text string) (string, error) {
	s := &scanner{Cursor: source.Cursor{Text: text}}
	instance := ""
	var search func(*element)
	search = func(e *element) {
		if e.name != "metadata" || e.get("id") != "terrace-instance" {
			s.children(e, search)
			return
		}
		instance = s.text(e, s.skip)
		// The picture that follows says nothing more.
		s.Err = cmp.Or(s.Err, errFound)
	}
	search(s.root())
	switch s.Err {
	case errFound:
		return instance, nil
	case nil:
		return "", errors.New("this SVG holds no instance; only a figure that Terrace exported opens again, and only with its metadata")
	}
	return "", s.Err
}

var errFound = errors.New("found")
