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
		"":                                    "",
		"\xEF\xBB\xBFa\r\nb\rc\r\r\n\nd":      "a\nb\nc\n\nd\n",
		"a\r\n\x1A\x1A":                       "a\n",
		"a\x1A\r\n":                           "a\n",
		"e\u0301\u1112\u1161\u11AB":           "é한\n",
		"\xFF\xFEa\x00\r\x00\n\x00":           "a\n",
		"\xFE\xFF\xD5\x5C":                    "한\n",
		"a\x00b\x00\n\x00":                    "ab\n",
		"\x00a\x00b":                          "ab\n",
		"\xFF\xFE\x00\x00a\x00\x00\x00":       "a\n",
		"line\nab\x00cd\nand so on and on":    "f: line 2, column 3: a zero byte: this is not a text file",
		"\xFF\xFEa\x00b":                      "f: line 1, column 2: these bytes are not utf-16le: the file is damaged, or needs another --encoding",
		"한글\r\n한글\xFF":                        "f: line 2, column 5: these bytes are not utf-8: the file is damaged, or needs another --encoding",
		"\n" + strings.Repeat("\xB0", 70_000): "f: line 2: the line is longer than the limit of 65536 bytes",
		strings.Repeat("\n", maxLines+1):      "f: the file has more than the limit of 5000000 lines",
		"\n" + strings.Repeat("x", 70_000):    "f: line 2: the line is longer than the limit of 65536 bytes",
	} {
		if got := decoded(data, Detect); got != want {
			t.Errorf("%.30q: got %q, want %q", data, got, want)
		}
	}
}

func TestCodePagesAreDetected(t *testing.T) {
	for enc, samples := range map[Encoding][]string{
		CP949: {"원자력 연구소", "한국과학기술정보센터,KORSTIC의 자료", "1981년 3월 15일", "물리학,똠방각하 이야기", "김철수", "도서관",
			"구입의뢰서", "그러나 이것은", "命令으로", "區分한다", "낮빛복 깼에"},
		ShiftJIS:    {"ｹﾞﾝｼﾘｮｸ ｹﾝｷｭｳｼﾞｮ", "ゲンシリョク", "昭和47年4月1日", "日本原子力研究所の図書館", "ﾊﾌﾞ ﾀｹｼ", "万", "例"},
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
	data := encoded(t, "x\nｼｽﾃﾑ", ShiftJIS)
	want := `f: line 2, column 1: the text is not UTF-8, and its encoding is not certain: ` +
		`give --encoding shift-jis ("ｼｽﾃﾑ") or --encoding cp949 ("섹총"), or save it as UTF-8`
	if got := decoded(data, Detect); got != want {
		t.Errorf("got %q", got)
	}
	if enc, _ := ParseEncoding("Shift_JIS"); decoded(data, enc) != "x\nｼｽﾃﾑ\n" {
		t.Errorf("with the encoding given: %q", decoded(data, enc))
	}
}

func TestRareHangulIsNotTakenForKatakana(t *testing.T) {
	if got := decoded(encoded(t, "렇굻옌 붇갰", CP949), Detect); !strings.Contains(got, `--encoding cp949 ("렇굻옌 붇갰")`) {
		t.Errorf("got %q", got)
	}
}

func TestOtherCodePagesAreRefused(t *testing.T) {
	for name, data := range map[string]string{
		"DOS":       "Verz\x94gerung der Ger\x84te",
		"Macintosh": "Zeitschrift f\x9Fr Ger\x8Ate",
		"Cyrillic":  "\xC0\xF2\xEE\xEC\xED\xE0\xFF \xFD\xED\xE5\xF0\xE3\xE8\xFF",
	} {
		if got := decoded(data, Detect); !strings.Contains(got, "save it as UTF-8") {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestUTF8ByChance(t *testing.T) {
	data := encoded(t, "특징", CP949)
	if got := decoded(data, Detect); !strings.Contains(got, `not certain: give --encoding cp949 ("특징") or --encoding utf-8`) {
		t.Errorf("got %q", got)
	}
	if got := decoded(data, CP949); got != "특징\n" {
		t.Errorf("with the encoding given: %q", got)
	}
	for _, s := range []string{"½ Jahr", "à la", "α"} {
		if got := decoded(s, Detect); got != s+"\n" {
			t.Errorf("%q: got %q", s, got)
		}
	}
	for _, s := range []string{"Müller", "도서관", "ｼｽﾃﾑ", "Größe"} {
		for _, enc := range []Encoding{Detect, CP949, ShiftJIS, Windows1252} {
			if got := decoded(s, enc); got != s+"\n" {
				t.Errorf("UTF-8 %q read as %s: got %q", s, enc, got)
			}
		}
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
