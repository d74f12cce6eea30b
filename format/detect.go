package format

import (
	"errors"
	"fmt"
	"strings"

	"terrace/format/internal/dotfile"
	"terrace/format/internal/gmlfile"
	"terrace/format/internal/table"
	"terrace/format/internal/xmlfile"
	"terrace/internal/notation"
	"terrace/internal/source"
)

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
	case isJSON(start):
		return JSON, nil
	case dotfile.Recognises(text):
		return DOT, nil
	case gmlfile.Recognises(text):
		return GML, nil
	}
	hasHeader, hasStatement := table.HasHeader(text), notation.Recognises(text)
	// A title above a header may look like an edge, as "Network - draft" does, and a row such as
	// "1: from to" like a header. So a text has to parse to win over a table.
	if hasStatement && hasHeader {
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

// isJSON also takes JSON under a comment, so that the error names the comment.
func isJSON(text string) bool {
	for strings.HasPrefix(text, "//") || strings.HasPrefix(text, "# ") {
		_, text, _ = strings.Cut(text, "\n")
		text = strings.TrimSpace(text)
	}
	if rest, isArray := strings.CutPrefix(text, "["); isArray {
		rest = strings.TrimSpace(rest)
		return rest == "" || strings.IndexByte(`[]{"`, rest[0]) >= 0
	}
	rest, isObject := strings.CutPrefix(text, "{")
	return isObject && !strings.HasPrefix(rest, `\rtf`) && !isGroup(rest)
}

// isGroup tells a group of vertices in the notation from an object: it has no colon, and an edge follows on its line.
func isGroup(rest string) bool {
	line, _, _ := strings.Cut(rest, "\n")
	inside, after, _ := strings.Cut(line, "}")
	return !strings.Contains(inside, ":") && strings.TrimSpace(after) != ""
}

func detectXML(text string) (Kind, error) {
	root, err := xmlfile.Root(text)
	if err != nil || root == "svg" || root == "graphml" {
		return Kind(root), err
	}
	return "", fmt.Errorf("this is an XML or HTML file that starts with the element %s; %s", source.Excerpt(root), readable)
}

// unfenced takes off the Markdown fence round a pasted block, and keeps the numbers of the lines.
func unfenced(text string) string {
	const fence = "```"
	before, rest, _ := strings.Cut(text, fence)
	_, rest, opened := strings.Cut(rest, "\n")
	if inside, closed := strings.CutSuffix(strings.TrimRight(rest, " \n"), fence); opened && closed && strings.TrimSpace(before) == "" {
		return before + "\n" + inside
	}
	return text
}
