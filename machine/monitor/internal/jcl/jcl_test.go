package jcl

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"LGO.":                      "LGO [] []",
		"  $rewind(a, b) a comment": "REWIND [{A  false} {B  false}] []",
		"GET,A=B/UN=AIMS,NA.":       "GET [{A B true}] [{UN AIMS true} {NA  false}]",
		"COPYBF,,OUT.":              "COPYBF [{  false} {OUT  false}] []",
		"LABEL,T,G=+1,FI=$a.b$$c$.": "LABEL [{T  false} {G +1 true} {FI a.b$c true}] []",
		"* nothing":                 " [] []",
		"REWIND(A":                  "column 9: the closing parenthesis is missing",
		"REWIND,A B.":               "column 10: found 'B' where a comma or a period belongs",
		"GET,$A.":                   "column 8: the closing $ is missing",
		"=X":                        "column 1: a control card begins with a name",
	} {
		card, err := Parse(text)
		got := fmt.Sprint(card.Verb, " ", card.Args, card.Options)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestEchoDropsPasswords(t *testing.T) {
	for text, want := range map[string]string{
		"USER,LIB,SECRET,FAM.":  "USER,LIB,.",
		"SAVE,A/PW=SECRET,M=R.": "SAVE,A/PW=,M=R.",
		"USER(LIB,SECRET":       "USER,LIB,.",
		"get(a/pw=$SEC,RET$,NA": "get(a/PW=,NA",
	} {
		if got := Echo(text); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestJobCard(t *testing.T) {
	got, err := ParseJobCard("serials,T100,CM60000,P20,PL500,CODE=KANA,AT=9:30.", JobCard{})
	want := JobCard{"SERIALS", 100 * clock.Second, 0o60000, 0o20, 500, charset.Kana, 570 * clock.Minute, true}
	if err != nil || got != want {
		t.Errorf("got %+v, %v", got, err)
	}
	for text, cause := range map[string]string{
		"J,P100.": "priority", "J,CM9.": "octal", "J,T0.": "time limit", "J,X1.": "unknown job card parameter X1",
		"J,CODE=UTF.": "unknown code set", "J,AT=25:00.": "arrival", "* J": "not a job card",
	} {
		if _, err := ParseJobCard(text, JobCard{}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want %s", text, err, cause)
		}
	}
}

func TestExpand(t *testing.T) {
	lines := []string{".PROC,ONE.", "X.", ".PROC,TWO,F,FI=OLD,N=1.", ".* gone", "LABEL,F,FI=FI,#N,N,FN.", ".DATA,D", "N", ".EOR"}
	call, _ := Parse("BEGIN,TAPE,N=7.")
	proc, err := Expand(lines, "TWO", call.Args)
	if err != nil || !slices.Equal(proc.Cards, []string{"LABEL,TAPE,FI=OLD,N,7,FN."}) ||
		fmt.Sprint(proc.Data) != "[{D [7 .EOR]}]" {
		t.Errorf("got %v, %v", proc, err)
	}
	if _, err := Expand(lines, "ONE", call.Args); err == nil {
		t.Error("ONE took parameters that it does not have")
	}
}

func FuzzCards(f *testing.F) {
	f.Add("A,T1,CM7,AT=1:2.\n.PROC,A,B=$c$.\nX(B/PW=#B)\n.DATA,Z\nB")
	f.Fuzz(func(t *testing.T, text string) {
		lines := strings.Split(text, "\n")
		card, _ := Parse(lines[0])
		if job, err := ParseJobCard(lines[0], JobCard{}); err == nil && job.Name != card.Verb {
			t.Errorf("job %q from verb %q", job.Name, card.Verb)
		}
		Echo(lines[0])
		if proc, err := Expand(lines, "", card.Args); err == nil && len(proc.Cards) > len(lines) {
			t.Error("the procedure grew")
		}
	})
}
