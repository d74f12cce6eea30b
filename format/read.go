package format

import (
	"errors"
	"fmt"
	"strings"

	"terrace/format/internal/dotfile"
	"terrace/format/internal/foreign"
	"terrace/format/internal/gmlfile"
	"terrace/format/internal/jsonfile"
	"terrace/format/internal/notation"
	"terrace/format/internal/source"
	"terrace/format/internal/table"
	"terrace/format/internal/xmlfile"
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
		f.Instance, notes = AssignLevels(f.Instance, LevelOptions{Undirected: !f.Directed})
		f.Notes = append(append(f.Notes, "The text has no rows, so levels were assigned."), notes...)
	}
	return nil
}

const readable = "Terrace reads its JSON, text notation and SVG, and DOT, GraphML, GML, edge lists and CSV"

// otherFormats pairs the start of a line with a format that would else pass for an edge list.
var otherFormats = [][2]string{{"p cnf ", "DIMACS CNF"}, {"p edge ", "a DIMACS graph"}, {`\documentclass`, "TeX"}, {`\begin{`, "TeX"},
	{"*Vertices ", "a Pajek network"}, {"*vertices ", "a Pajek network"}, {"%%MatrixMarket", "a Matrix Market file"}, {`{\rtf`, "rich text"},
	{"flowchart ", "a Mermaid diagram"}, {"graph TD\n", "a Mermaid diagram"}, {"graph LR\n", "a Mermaid diagram"}}

func detect(text string) (Kind, error) {
	start := strings.TrimSpace(text)
	switch {
	case start == "":
		return "", errors.New("the file is empty")
	case start[0] == '<':
		return detectXML(text)
	case start[0] == '[' || start[0] == '{' && opensObject(start[1:]):
		return JSON, nil
	case dotfile.Recognises(text):
		return DOT, nil
	case gmlfile.Recognises(text):
		return GML, nil
	}
	headerAt, hasHeader := table.HasHeader(text)
	statementAt, hasStatement := notation.Recognises(text)
	// A title above a header may look like an edge, as "Network - draft" does, and a row such as
	// "1: from to" like a header. So a text has to parse to win over a table.
	if hasStatement && hasHeader && statementAt <= headerAt {
		_, err := notation.Parse(text)
		hasHeader = err != nil
	}
	head := "\n" + text[:min(len(text), 1<<16)]
	for _, other := range otherFormats {
		if strings.Contains(head, "\n"+other[0]) && !hasHeader {
			return "", fmt.Errorf("this looks like %s; %s", other[1], readable)
		}
	}
	if hasStatement && !hasHeader {
		return Text, nil
	}
	return CSV, nil
}

// opensObject tells JSON from a group of vertices in the notation, which has no colon and ends on its line.
func opensObject(rest string) bool {
	line, _, _ := strings.Cut(rest, "\n")
	inside, after, closed := strings.Cut(line, "}")
	return !closed && !strings.HasPrefix(rest, `\rtf`) || strings.Contains(inside, ":") || closed && strings.TrimSpace(after) == ""
}

func detectXML(text string) (Kind, error) {
	root, err := xmlfile.Root(text)
	if err != nil || root == "svg" || root == "graphml" {
		return Kind(root), err
	}
	return "", fmt.Errorf("this is an XML or HTML file that starts with the element %s; %s", source.Excerpt(root), readable)
}
