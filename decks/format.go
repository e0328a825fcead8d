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
	case isEBCDIC(sample):
		return EBCDIC
	case isBinary(sample):
		return Binary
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

// isBinary wants the four unused bits clear in all but one column in a hundred.
// Big-endian UTF-16 has that too, and so may lines of noughts and blanks; but
// they have line ends, and nothing that would be a blank column.
func isBinary(data []byte) bool {
	blanks, stray := 0, 0
	for i := 0; i+1 < len(data); i += 2 {
		if data[i]&0x0F != 0 {
			stray++
		} else if data[i]|data[i+1] == 0 {
			blanks++
		}
	}
	lines := bytes.ContainsAny(data, "\r\n") && blanks == 0
	return len(data) >= binarySize && 100*stray < len(data)/2 && !lines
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
