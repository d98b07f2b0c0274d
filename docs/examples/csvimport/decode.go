package main

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// decode returns the text of a UTF-8 or UTF-16 file, with no byte-order mark
// and with \n for every line end. It refuses to guess at any other encoding.
func decode(data []byte) (string, error) {
	if order, ok := utf16Order(data); ok {
		utf16 := unicode.UTF16(order, unicode.IgnoreBOM)
		text, err := utf16.NewDecoder().Bytes(data)
		// The decoder replaces what it cannot read, so only the way back shows damage.
		if again, _ := utf16.NewEncoder().Bytes(text); err != nil || !bytes.Equal(again, data) {
			return "", errors.New("the file starts as UTF-16, but is cut short or in another encoding; save it as UTF-8")
		}
		data = text
	}

	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimLeft(string(data), "\ufeff"))
	for i, line := range strings.Split(text, "\n") {
		if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
			return "", fmt.Errorf("line %d: the encoding is neither UTF-8 nor UTF-16; save the file as UTF-8 text", i+1)
		}
	}
	return text, nil
}

// utf16Order goes by a byte-order mark, or else by the zero half of the
// header's first character.
func utf16Order(data []byte) (order unicode.Endianness, isUTF16 bool) {
	switch {
	case len(data) < 2:
		return order, false
	case data[0] == 0xFF && data[1] == 0xFE, data[1] == 0:
		return unicode.LittleEndian, true
	case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0:
		return unicode.BigEndian, true
	}
	return order, false
}
