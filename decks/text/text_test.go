package text

import (
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"
)

func decoded(data string, enc Encoding) string {
	s, err := Decode("f", []byte(data), enc)
	if err != nil {
		return err.Error()
	}
	return s
}

func encoded(t *testing.T, s string, enc Encoding) string {
	data, err := enc.codec().NewEncoder().String(s)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestDecode(t *testing.T) {
	for data, want := range map[string]string{
		"":                                 "",
		"\xEF\xBB\xBFa\r\nb\rc\r\r\n\nd":   "a\nb\nc\n\nd\n",
		"a\r\n\x1A\x1A":                    "a\n",
		"a\x1A\r\n":                        "a\n",
		"e\u0301\u1112\u1161\u11AB":        "é한\n",
		"\xFF\xFEa\x00\r\x00\n\x00":        "a\n",
		"\xFE\xFF\xD5\x5C":                 "한\n",
		"a\x00b\x00\n\x00":                 "ab\n",
		"\x00a\x00b":                       "ab\n",
		"\xFF\xFE\x00\x00a\x00\x00\x00":    "a\n",
		"line\nab\x00cd\nand so on and on": "f: line 2, column 3: a zero byte: this is not a text file",
		"\xFF\xFEa\x00b":                   "f: line 1, column 2: these bytes are not utf-16le: the file is damaged, or needs another --encoding",
		"한글\r\n한글\xFF":                     "f: line 2, column 5: these bytes are not utf-8: the file is damaged, or needs another --encoding",
		"\n" + strings.Repeat("x", 70_000): "f: line 2: the line is longer than the limit of 65536 bytes",
	} {
		if got := decoded(data, Detect); got != want {
			t.Errorf("%.30q: got %q, want %q", data, got, want)
		}
	}
}

func TestCodePagesAreDetected(t *testing.T) {
	for enc, samples := range map[Encoding][]string{
		CP949:       {"원자력 연구소", "한국과학기술정보센터,KORSTIC의 자료", "1981년 3월 15일", "물리학,똠방각하 이야기", "김철수", "도서관"},
		ShiftJIS:    {"ｹﾞﾝｼﾘｮｸ ｹﾝｷｭｳｼﾞｮ", "ゲンシリョク", "昭和47年4月1日", "日本原子力研究所の図書館", "ﾊﾌﾞ ﾀｹｼ"},
		Windows1252: {"Zeitschrift für Physik", "l’été – Études", "ÉTUDES", "Größe", "INFORMAÇÃO", "café", "Müller", "“A” £5", "L’Onde"},
	} {
		for _, s := range samples {
			if got := decoded(encoded(t, s, enc), Detect); got != s+"\n" {
				t.Errorf("%s %q: got %q", enc, s, got)
			}
		}
	}
}

func TestUncertainCodePageIsNotGuessed(t *testing.T) {
	data := encoded(t, "x\nｱｲｳｴ", ShiftJIS)
	want := `f: line 2, column 1: the text is not UTF-8, and its encoding is not certain: ` +
		`give --encoding cp949 ("굉낫") or --encoding shift-jis ("ｱｲｳｴ"), or save it as UTF-8`
	if got := decoded(data, Detect); got != want {
		t.Errorf("got %q", got)
	}
	if enc, _ := ParseEncoding("Shift_JIS"); decoded(data, enc) != "x\nｱｲｳｴ\n" {
		t.Errorf("with the encoding given: %q", decoded(data, enc))
	}
}

func TestSourceAndSafe(t *testing.T) {
	if got, _ := Source("f", []byte("한\tx\n\ty"), Detect); got != "한      x\n        y\n" {
		t.Errorf("got %q", got)
	}
	if got := Safe("a\x1B[2J\u009B\u202E\xFF한"); got != "a·[2J···한" {
		t.Errorf("got %q", got)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestReadAll(t *testing.T) {
	if data, err := ReadAll("f", io.LimitReader(endless{}, 3<<20)); err != nil || len(data) != 3<<20 {
		t.Errorf("%d bytes, %v", len(data), err)
	}
	if _, err := ReadAll("f", endless{}); err == nil || !strings.Contains(err.Error(), "limit of 256 MB") {
		t.Errorf("got %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, s := range []string{"a\r\n\x1A", "\xFF\xFEa\x00", "\xBF\xF8\xC0\xDA", "f\xFCr", "\x83\x51\xB9\xDE"} {
		f.Add([]byte(s), uint8(0))
	}
	f.Fuzz(func(t *testing.T, data []byte, enc uint8) {
		s, err := Source("f", data, Encoding(enc%8))
		if placed := new(Error); err != nil && !errors.As(err, &placed) {
			t.Fatalf("an error without a place: %v", err)
		}
		if !utf8.ValidString(s) || strings.ContainsAny(s, "\r\t\x00") || s != "" && !strings.HasSuffix(s, "\n") {
			t.Fatalf("got %q", s)
		}
	})
}
