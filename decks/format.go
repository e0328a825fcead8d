package decks

import (
	"bytes"
	"fmt"
	"math/bits"
	"strings"
	"unicode/utf8"
)

// A Format is a way of keeping a deck in a file.
type Format uint8

const (
	Text         Format = iota + 1 // a line a card, with DtCyber's ~ lines
	EBCDIC                         // 80 bytes a card
	Binary                         // SIMH BIN: a 16-bit word a column
	ColumnBinary                   // SIMH CBN: two 6-bit halves a column, with parity
	H80                            // Douglas Jones's format
)

func (f Format) String() string {
	return [...]string{"auto", "text", "ebcdic", "bin", "cbn", "h80"}[f]
}

// ParseFormat returns the Format of a name. "" and "auto" give zero.
func ParseFormat(name string) (Format, error) {
	for f := range H80 + 1 {
		if name == "" || strings.EqualFold(name, f.String()) {
			return f, nil
		}
	}
	return 0, fmt.Errorf("unknown card format %q: use text, ebcdic, bin, cbn or h80", name)
}

// DetectFormat tells the format of a file from its start. What has the marks of
// no other format is Text.
func DetectFormat(data []byte) Format {
	sample := data[:min(len(data), 64*binarySize)]
	switch {
	case len(data) > 3 && data[3]&0x80 != 0 && (string(data[:3]) == h80Magic || string(data[:3]) == h82Magic),
		string(data) == h80Magic:
		return H80
	case len(data) < Columns:
		return Text
	case isColumnBinary(sample):
		return ColumnBinary
	case isBinary(sample):
		return Binary
	case isEBCDIC(sample):
		return EBCDIC
	}
	return Text
}

// isColumnBinary looks at the first card only, so that damage further on is
// reported as damage.
func isColumnBinary(data []byte) bool {
	for _, b := range data[:Columns] {
		if bits.OnesCount8(b&^cardStart)%2 == 0 {
			return false
		}
	}
	return data[0]&cardStart != 0 && (data[1]|data[3])&cardStart == 0
}

// isBinary wants the four unused bits of every column clear. Big-endian UTF-16
// has that too, but then has a character in every other byte.
func isBinary(data []byte) bool {
	utf16 := true
	for i := 0; i+1 < len(data); i += 2 {
		if data[i]&0x0F != 0 {
			return false
		}
		utf16 = utf16 && data[i] == 0 && data[i+1] != 0
	}
	return len(data) >= binarySize && !(utf16 && bytes.ContainsAny(data, "\r\n"))
}

// isEBCDIC wants no ASCII line ends, and mostly EBCDIC letters, digits and blanks.
func isEBCDIC(data []byte) bool {
	usual, ascii := 0, 0
	for _, b := range data {
		switch {
		case b == '\n' || b == '\r' || b == ' ':
			ascii++
		case b == 0x40 || b > 0x80 && b&0x0F <= 9:
			usual++
		}
	}
	return ascii == 0 && 2*usual > len(data) && (!utf8.Valid(data) || bytes.Contains(data, []byte("@@@@")))
}
