package text

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// An Encoding is a way of storing text in bytes. The zero value asks for
// detection. A byte-order mark overrules any Encoding.
type Encoding uint8

const (
	Detect Encoding = iota
	UTF8
	UTF16 // in whichever byte order the file shows
	UTF16LE
	UTF16BE
	CP949
	ShiftJIS
	Windows1252
	utf32LE
	utf32BE
)

func (e Encoding) String() string {
	return [...]string{"auto", "utf-8", "utf-16", "utf-16le", "utf-16be", "cp949", "shift-jis", "windows-1252",
		"utf-32le", "utf-32be"}[e]
}

// ParseEncoding returns the Encoding of a name such as "cp949". "" is detection.
func ParseEncoding(name string) (Encoding, error) {
	switch strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name)) {
	case "", "auto":
		return Detect, nil
	case "utf8", "utf8sig", "ascii":
		return UTF8, nil
	case "utf16":
		return UTF16, nil
	case "utf16le":
		return UTF16LE, nil
	case "utf16be":
		return UTF16BE, nil
	case "cp949", "euckr", "uhc", "windows949", "ms949":
		return CP949, nil
	case "shiftjis", "sjis", "cp932", "windows31j", "ms932":
		return ShiftJIS, nil
	case "windows1252", "cp1252", "1252", "latin1", "iso88591":
		return Windows1252, nil
	}
	return 0, fmt.Errorf("unknown encoding %q: use utf-8, utf-16, cp949, shift-jis or windows-1252", name)
}

func (e Encoding) codec() encoding.Encoding {
	switch e {
	case UTF16, UTF16LE:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case UTF16BE:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf32LE:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case utf32BE:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case CP949:
		return korean.EUCKR
	case ShiftJIS:
		return japanese.ShiftJIS
	case Windows1252:
		return charmap.Windows1252
	}
	return unicode.UTF8
}

// decode converts data. Bytes that are no character become utf8.RuneError, and
// bad is the offset of the first in the result, or -1.
func (e Encoding) decode(data []byte) (out []byte, bad int) {
	out, _ = e.codec().NewDecoder().Bytes(data) // these decoders replace; they never fail
	return out, bytes.Index(out, []byte(string(utf8.RuneError)))
}

// cutMark removes a byte-order mark and tells what it says.
func cutMark(data []byte) ([]byte, Encoding) {
	for _, m := range []struct {
		mark string
		enc  Encoding
	}{
		{"\xEF\xBB\xBF", UTF8}, {"\xFF\xFE\x00\x00", utf32LE}, {"\x00\x00\xFE\xFF", utf32BE},
		{"\xFF\xFE", UTF16LE}, {"\xFE\xFF", UTF16BE},
	} {
		if rest, ok := bytes.CutPrefix(data, []byte(m.mark)); ok {
			return rest, m.enc
		}
	}
	return data, Detect
}

func toUTF8(name string, data []byte, enc Encoding) ([]byte, error) {
	data, marked := cutMark(data)
	if marked != Detect {
		enc = marked
	} else if order := byteOrder(data); order != Detect && (enc == Detect || enc == UTF16) {
		enc = order
	}
	var err error
	valid := utf8.Valid(data)
	switch {
	case valid && (enc == Detect || enc == CP949 || enc == ShiftJIS || enc == Windows1252):
		enc, err = checkUTF8(name, data, enc)
	case enc == Detect:
		enc, err = codePage(name, data)
	}
	if err != nil {
		return nil, err
	}
	if valid && enc == UTF8 {
		return bytes.TrimLeft(data, "\uFEFF"), nil
	}
	out, bad := enc.decode(data)
	if bad >= 0 {
		return nil, errorAfter(name, out[:bad], "these bytes are not %s: the file is damaged, or needs another --encoding", enc)
	}
	return out, nil
}
