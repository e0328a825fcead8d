package koronix

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/word"
)

func unlocked(lines ...string) *Terminal {
	t := New(new(clock.Clock))
	for _, line := range lines {
		t.show(line)
	}
	t.Function(fnCode + word.Byte(charset.ASCII))
	t.Function(fnProceed)
	return t
}

// strike types keys, of which these signs stand for those with no character.
func strike(t *Terminal, keys string) {
	for _, r := range keys {
		if key := slices.Index([]rune("↵⌫⌦←→⇤⇥⌧⇄"), r); key >= 0 {
			t.Press(Key(key))
		} else {
			t.Type(r)
		}
	}
}

func TestTyping(t *testing.T) {
	for keys, want := range map[string]string{
		"⇄gksrmf⇄ abc":                 "한글 abc",
		"⇄ekfrdl dhkTek":               "닭이 왔다",
		"⇄ekfrl":                       "달기",
		"⇄rkqtdl dmlfhlwk":             "값이 의뢰자",
		"⇄kk rr hk rkEk":               "ㅏㅏ ㄱㄱ ㅘ 가따",
		"ㅎㅏㄴㄱㅡㄹ":                       "한글",
		"가ㄴ":                           "가ㄴ",
		"⇄ekfr⌫⌫":                      "다",
		"⇄gksrmf←⌫":                    "글",
		"한글⌫":                          "한",
		"한글⇤⌦⇥자":                       "글자",
		"⌫←ab→→⌦←c":                    "acb",
		"abc⌧d":                        "d",
		"Gödel’s 漢\x1b字":               "Godel's ",
		"Go\u0308del":                  "Godel",
		norm.NFD.String("각아 한글") + "⌫": "각아 한",
	} {
		term := unlocked()
		strike(term, keys)
		if got := string(term.entry.text); got != want {
			t.Errorf("%q gives %q, want %q", keys, got, want)
		}
	}
}

// The two-set keys of each initial, vowel and final, in Unicode's order.
const (
	initialKeys = "r R s e E f a q Q t T d w W c z x v g"
	vowelKeys   = "k o i O j p u P h hk ho hl y n nj np nl b m ml l"
	finalKeys   = " r R rt s sw sg e f fr fa fq ft fx fv fg a q qt t T d w c z x v g"
)

func TestEverySyllableIsComposed(t *testing.T) {
	syllable := '가'
	for _, initial := range strings.Split(initialKeys, " ") {
		for _, vowel := range strings.Split(vowelKeys, " ") {
			for _, final := range strings.Split(finalKeys, " ") {
				want := string(syllable) + "가"
				for _, keys := range []string{"⇄" + initial + vowel + final + "rk", norm.NFD.String(want)} {
					term := unlocked()
					if strike(term, keys); string(term.entry.text) != want {
						t.Fatalf("%q gives %q, want %q", keys, string(term.entry.text), want)
					}
				}
				syllable++
			}
		}
	}
	if syllable != '힣'+1 {
		t.Errorf("stopped at %c", syllable)
	}
}

func TestSyllableAtTheEdgeGoesWholeToTheNextRow(t *testing.T) {
	term := unlocked("Name:")
	strike(term, strings.Repeat("x", 57)+"한글←")
	page := term.Page()
	if want := []string{"Name: " + strings.Repeat("x", 57), "한글"}; !slices.Equal(page.Rows, want) || page.Row != 1 || page.Column != 2 {
		t.Errorf("got %+v", page)
	}
}

func TestEntryFollowsAQuestionOnlyOnce(t *testing.T) {
	term := unlocked("Why?")
	strike(term, "why not?↵")
	term.Function(fnProceed)
	if got, want := term.Page().Rows, []string{"Why? why not?", "? "}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzKeyboard(f *testing.F) {
	f.Add("⇄ekfr⌫l←⌦↵")
	f.Add("\u1112\u1161\u11ab\u11ab\u1161ㄳㅏ")
	f.Add(strings.Repeat("한", 251))
	f.Fuzz(func(t *testing.T, keys string) {
		term := unlocked("Title:")
		strike(term, keys)
		chars, err := charset.ASCII.Encode(string(term.entry.text))
		if err != nil || len(chars) > MaxEntry {
			t.Fatalf("the entry has %d columns: %v", len(chars), err)
		}
		page := term.Page()
		for _, row := range page.Rows {
			if charset.Columns(row) > Columns || page.Column >= Columns {
				t.Fatalf("%+v is off the screen", page)
			}
		}
	})
}
