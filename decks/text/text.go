// Package text is the one reader of the text files that people bring: decks,
// COBOL source and CSV. It undoes what editors and spreadsheets do to a file, so
// that its callers see composed UTF-8 in lines that end with a line feed.
package text

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// Limits: the bytes of a file and of a line, and the lines of a file.
const (
	MaxFile  = 256 << 20
	maxLine  = 64 << 10
	maxLines = 5_000_000
)

const (
	tabStop = 8
	ctrlZ   = 0x1A
)

// An Error is a fault at a place in a file. Line and Column count from 1, and
// are 0 where they do not apply.
type Error struct {
	File         string
	Line, Column int
	Err          error
}

// Errorf returns an *Error.
func Errorf(file string, line, column int, format string, args ...any) error {
	return &Error{file, line, column, fmt.Errorf(format, args...)}
}

func (e *Error) Error() string {
	place := e.File
	if e.Line > 0 {
		place += fmt.Sprintf(": line %d", e.Line)
	}
	if e.Column > 0 {
		place += fmt.Sprintf(", column %d", e.Column)
	}
	return Safe(strings.TrimPrefix(place+": "+e.Err.Error(), ": "))
}

func (e *Error) Unwrap() error { return e.Err }

// errorAfter places a fault at the character that follows the text before.
func errorAfter(name string, before []byte, format string, args ...any) error {
	before = unixLines(before)
	last := before[bytes.LastIndexByte(before, '\n')+1:]
	return Errorf(name, bytes.Count(before, []byte{'\n'})+1, charset.Columns(string(last))+1, format, args...)
}

// tooLarge returns the error for a file of more than MaxFile bytes.
func tooLarge(name string) error {
	return Errorf(name, 0, 0, "the file is larger than the limit of %d MB", MaxFile>>20)
}

func tooLong(name string, line int) error {
	return Errorf(name, line, 0, "the line is longer than the limit of %d bytes", maxLine)
}

// ReadAll reads r, refusing more than MaxFile bytes.
func ReadAll(name string, r io.Reader) ([]byte, error) {
	size := int64(0)
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.IsDir() {
			return nil, Errorf(name, 0, 0, "this is a folder, not a file")
		} else if err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	if size > MaxFile {
		return nil, tooLarge(name)
	}
	// Pieces are joined only at the end, so an endless stream costs MaxFile and no more.
	var pieces [][]byte
	for total, room := 0, max(int(size)+1, 4096); ; room = 1 << 20 {
		piece := make([]byte, room)
		n, err := io.ReadFull(r, piece)
		pieces = append(pieces, piece[:n])
		switch total += n; {
		case total > MaxFile:
			return nil, tooLarge(name)
		case err == nil:
		case err != io.EOF && err != io.ErrUnexpectedEOF:
			return nil, &Error{File: name, Err: err}
		case len(pieces) == 1:
			return pieces[0], nil
		default:
			return bytes.Join(pieces, nil), nil
		}
	}
}

// Decode returns data as composed UTF-8 with every line ended by a line feed. It
// drops a byte-order mark and a final Ctrl-Z. Its error is an *Error.
func Decode(name string, data []byte, enc Encoding) (string, error) {
	clean, err := Clean(name, data, enc)
	if len(clean) > 0 && clean[len(clean)-1] != '\n' {
		return string(clean) + "\n", err
	}
	return string(clean), err
}

// Clean is Decode for large files: the last line may lack its line feed, and the
// result is part of data itself if nothing had to change.
func Clean(name string, data []byte, enc Encoding) ([]byte, error) {
	if len(data) > MaxFile {
		return nil, tooLarge(name)
	}
	data, err := toUTF8(name, data, enc)
	if err != nil {
		return nil, err
	}
	if i := bytes.IndexByte(data, 0); i >= 0 {
		return nil, errorAfter(name, data[:i], "a zero byte: this is not a text file")
	}
	data = unixLines(dropCtrlZ(data))
	number := 0
	for line := range bytes.Lines(data) {
		if number++; len(line) > maxLine {
			return nil, tooLong(name, number)
		} else if number > maxLines {
			return nil, Errorf(name, 0, 0, "the file has more than the limit of %d lines", maxLines)
		}
	}
	if norm.NFC.QuickSpan(data) < len(data) {
		data = norm.NFC.Bytes(data)
	}
	return data, nil
}

// dropCtrlZ removes the marks with which CP/M and DOS filled out a file.
func dropCtrlZ(data []byte) []byte {
	body := len(bytes.TrimRight(data, "\x1A\r\n"))
	if i := bytes.IndexByte(data[body:], ctrlZ); i >= 0 {
		return data[:body+i]
	}
	return data
}

// unixLines turns CR LF, CR and the CR CR LF of a file converted twice into LF.
func unixLines(data []byte) []byte {
	if bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	out := make([]byte, 0, len(data))
	for {
		line, rest, found := bytes.Cut(data, []byte{'\r'})
		out = append(out, line...)
		if !found {
			return out
		}
		out = append(out, '\n')
		if data, found = bytes.CutPrefix(rest, []byte("\r\n")); !found {
			data = bytes.TrimPrefix(rest, []byte{'\n'})
		}
	}
}

// Source is Decode with tabs expanded to stops of 8, for COBOL source.
func Source(name string, data []byte, enc Encoding) (string, error) {
	s, err := Decode(name, data, enc)
	if err != nil {
		return "", err
	}
	if len(s)+(tabStop-1)*strings.Count(s, "\t") > MaxFile {
		return "", tooLarge(name)
	}
	return ExpandTabs(s), nil
}

// ExpandTabs replaces each tab by blanks up to the next stop of 8 columns.
func ExpandTabs(s string) string {
	if !strings.Contains(s, "\t") {
		return s
	}
	var b strings.Builder
	column := 0
	for _, r := range s {
		switch r {
		case '\t':
			n := tabStop - column%tabStop
			b.WriteString("        "[:n])
			column += n
			continue
		case '\n':
			column = 0
		default:
			column += charset.Width(r)
		}
		b.WriteRune(r)
	}
	return b.String()
}

// Safe returns s fit for one line of a terminal: a control character, a change
// of writing direction or a stray byte becomes charset.Unprintable.
func Safe(s string) string {
	return strings.Map(func(r rune) rune {
		if r == utf8.RuneError || r >= 0x7F && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) || r < ' ' {
			return charset.Unprintable
		}
		return r
	}, s)
}
