package plugin

import (
	"fmt"
	"strings"
)

// split breaks a command at spaces outside quotes. Nothing else is special, so
// a Windows path keeps its backslashes.
func split(command string) (words []string, err error) {
	var word strings.Builder
	var quote byte
	inWord := false
	for _, c := range []byte(command + " ") { // a file's name need not be UTF-8
		switch {
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote, inWord = c, true
		case quote != 0 || c != ' ' && c != '\t':
			word.WriteByte(c)
			inWord = true
		case inWord:
			words, inWord = append(words, word.String()), false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, fmt.Errorf("the command has a %c that is never closed", quote)
	}
	return words, nil
}
