package pdf

import (
	"bufio"
	"fmt"
	"unicode/utf16"
)

// A ref is the number of an object, and prints as a reference to it.
type ref int

func (r ref) String() string { return fmt.Sprintf("%d 0 R", int(r)) }

// A file writes objects as they come, and keeps only where each began.
type file struct {
	press   *Press
	w       *bufio.Writer // keeps the first error
	size    int64
	offsets []int64
}

func (f *file) printf(format string, args ...any) {
	n, _ := fmt.Fprintf(f.w, format, args...)
	f.size += int64(n)
}

// reserve numbers an object that is yet to be written.
func (f *file) reserve() ref {
	f.offsets = append(f.offsets, 0)
	return ref(len(f.offsets))
}

func (f *file) begin(r ref) {
	f.offsets[r-1] = f.size
	f.printf("%d 0 obj\n", int(r))
}

// define writes the dictionary of a reserved object.
func (f *file) define(r ref, format string, args ...any) ref {
	f.begin(r)
	f.printf("<<"+format+">>\nendobj\n", args...)
	return r
}

func (f *file) dictionary(format string, args ...any) ref {
	return f.define(f.reserve(), format, args...)
}

// stream writes the parts as one compressed stream, with more keys in its dictionary.
func (f *file) stream(keys string, parts ...[]byte) ref {
	r, data := f.reserve(), f.press.deflate(parts)
	f.begin(r)
	f.printf("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream\nendobj\n", keys, len(data), data)
	return r
}

func (f *file) finish(catalog, info ref) error {
	start := f.size
	f.printf("xref\n0 %d\n0000000000 65535 f \n", len(f.offsets)+1)
	for _, offset := range f.offsets {
		f.printf("%010d 00000 n \n", offset)
	}
	f.printf("trailer\n<</Size %d/Root %v/Info %v>>\nstartxref\n%d\n%%%%EOF\n", len(f.offsets)+1, catalog, info, start)
	return f.w.Flush()
}

// hexText spells text as UTF-16 in hexadecimal, where no character is special.
func hexText(text string) (digits []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		digits = fmt.Appendf(digits, "%04X", unit)
	}
	return digits
}
