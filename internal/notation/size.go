package notation

import (
	"terrace/internal/model"
	"terrace/internal/source"
)

// checkSize counts words and brackets in one pass that takes no memory.
func checkSize(text string) error {
	values, inWord := 0, false
	for i := 0; i < len(text); i++ {
		b := text[i]
		isWord := source.IsLetter(b) || source.IsDigit(b) || b == '_' || b == '.' || b == '\'' || b >= 0x80
		if isWord && !inWord || b == '"' || b == '(' || b == '*' {
			if values++; values > source.MaxValues {
				return source.Place(text, i, model.CheckLimit("values", values, source.MaxValues))
			}
		}
		if inWord = isWord; b != '"' {
			continue
		}
		for i++; i < len(text) && text[i] != '"' && text[i] != '\n'; i++ {
			if text[i] == '\\' {
				i++
			}
		}
	}
	return nil
}
