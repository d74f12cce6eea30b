package format

import (
	"errors"
	"fmt"

	"terrace/format/internal/dotfile"
	"terrace/format/internal/foreign"
	"terrace/format/internal/gmlfile"
	"terrace/format/internal/jsonfile"
	"terrace/format/internal/table"
	"terrace/format/internal/xmlfile"
	"terrace/internal/levels"
	"terrace/internal/notation"
	"terrace/internal/source"
)

// Read tells the format from the content. It does not check that the instance is well-formed, so a
// graph with an edge inside a level still opens. A fault at a place in the file is an *Error.
func Read(data []byte, opts ReadOptions) (*File, error) {
	if opts.Levels != "" && opts.Levels != "assign" && opts.Levels != "free" {
		return nil, fmt.Errorf(`levels %q is unknown; use "assign" or "free"`, opts.Levels)
	}
	text, note, err := source.Decode(data)
	if err != nil {
		return nil, err
	}
	text = unfenced(text)
	file := &File{Directed: true}
	if note != "" {
		file.Notes = append(file.Notes, note)
	}
	if file.Format, err = detect(text); err != nil {
		return nil, err
	}
	if err := file.read(text, opts); err != nil {
		return nil, err
	}
	return file, nil
}

func (f *File) read(text string, opts ReadOptions) (err error) {
	var graph *foreign.Graph
	switch f.Format {
	case JSON:
		f.Instance, err = jsonfile.Read(text)
	case SVG:
		err = f.readSVG(text)
	case Text:
		err = f.readText(text, opts)
	case DOT:
		graph, err = dotfile.Read(text)
	case GraphML:
		graph, err = xmlfile.ReadGraphML(text)
	case GML:
		graph, err = gmlfile.Read(text)
	default:
		graph, err = table.Read(text)
	}
	if graph != nil && err == nil {
		result := graph.Finish(opts.Levels == "free")
		f.Instance, f.Notes, f.Directed = result.Instance, append(f.Notes, result.Notes...), !graph.Undirected
		f.NeedsLevels = result.LacksLevels && opts.Levels == ""
	}
	return err
}

func (f *File) readSVG(text string) error {
	embedded, err := xmlfile.InstanceInSVG(text)
	if err != nil {
		return err
	}
	f.Instance, err = jsonfile.Read(embedded)
	// The place is one in the JSON, so it must not pass for one in the file.
	if placed, ok := errors.AsType[*Error](err); ok {
		return fmt.Errorf("in line %d of the instance inside this SVG: %w", placed.Line, placed.Unwrap())
	}
	return err
}

func (f *File) readText(text string, opts ReadOptions) error {
	parsed, err := notation.Parse(text)
	if err != nil {
		return err
	}
	f.Instance = parsed.Alone()
	if parsed.HasRows || len(f.Instance.Vertices) == 0 {
		return nil
	}
	f.Directed, f.NeedsLevels = parsed.HasArrows, opts.Levels == ""
	if opts.Levels != "free" {
		var notes []string
		f.Instance, notes = levels.Apply(f.Instance, levels.Wishes{Undirected: !f.Directed})
		f.Notes = append(append(f.Notes, "The text has no rows, so levels were assigned."), notes...)
	}
	return nil
}
