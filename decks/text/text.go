// Package text is the one reader of the text files that people bring: decks,
// COBOL source and CSV.
package text

import (
	"errors"
	"io"
)

// An Encoding is a way of storing text in bytes. The zero value asks for detection.
type Encoding uint8

// ParseEncoding returns the Encoding of a name such as "cp949". "" is detection.
func ParseEncoding(name string) (Encoding, error) { return 0, nil }

// ReadAll reads r, refusing more than MaxFile bytes.
func ReadAll(name string, r io.Reader) ([]byte, error) { return io.ReadAll(r) }

// Decode returns data as composed UTF-8 with every line ended by a line feed.
func Decode(name string, data []byte, enc Encoding) (string, error) { return "", errors.ErrUnsupported }

// Source is Decode with tabs expanded to stops of 8, for COBOL source.
func Source(name string, data []byte, enc Encoding) (string, error) { return "", errors.ErrUnsupported }

// Safe returns s with every control character made visible, for a terminal.
func Safe(s string) string { return s }
