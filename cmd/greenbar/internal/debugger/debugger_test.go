package debugger

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

func TestValues(t *testing.T) {
	for _, c := range []struct {
		picture string
		scale   int
		text    string
		want    string
	}{
		{"X(10)", 0, "12", `"12"`},
		{"9(10)", 0, "0000000120", `120 ("0000000120")`},
		{"S99V9", 1, "-015", `-1.5 ("-015")`},
		{"S99V9", 1, "00J", `-0.1 ("00J")`},
		{"S99", 0, "00-", `0 ("00-")`},
		{"99PP", -2, "12", `1200 ("12")`},
		{"VPP9", 3, "7", `0.007 ("7")`},
		{"999", 0, "1 J", `"1 J" (not a number)`},
		{"ZZ.ZZ9,99-", 2, " 1.234,50-", `-1234.50 (" 1.234,50-")`},
		{"ZZZ", 0, "   ", `0 ("   ")`},
	} {
		for _, code := range []charset.Set{charset.Display, charset.ASCII, charset.Kana} {
			if got := decode(code, asm.Symbol{Picture: c.picture, Scale: c.scale}, code.Printable(c.text)).String(); got != c.want {
				t.Errorf("PIC %s in %v is %s, want %s", c.picture, code, got, c.want)
			}
		}
	}
}

const source = `IDENTIFICATION DIVISION. PROGRAM-ID. P.
DATA DIVISION. WORKING-STORAGE SECTION.
01 G. 02 FILLER OCCURS 2. 03 ROW OCCURS 3 INDEXED BY X. 04 N PIC S9 COMP VALUE -2. 04 T PIC XX VALUE "AB".
77 I PIC 9 VALUE 1.
PROCEDURE DIVISION.
A. PERFORM B THRU B-EXIT VARYING X FROM 1 BY 1 UNTIL X > 3.
DISPLAY "DONE " T (2, 3). STOP RUN.
B. IF X < 3 GO TO B-EXIT.
MOVE "YZ" TO T (2, X).
B-EXIT. EXIT.
`

func transcript(t *testing.T, commands string) string {
	name := filepath.Join(t.TempDir(), "p.cbl")
	if err := os.WriteFile(name, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	cmd := Command()
	cmd.SilenceUsage = true
	cmd.SetArgs([]string{"--free", name})
	cmd.SetIn(strings.NewReader(commands))
	cmd.SetOut(&out)
	cmd.SetErr(io.Discard)
	_ = cmd.ExecuteContext(t.Context()) // mistakes are in the transcript too
	return out.String()
}

func TestStops(t *testing.T) {
	for commands, want := range map[string]string{
		"break b-exit\nc":                            "Breakpoint 1.\nthe end of B-EXIT\n",
		"break 8 if x >= 2\nc\nprint x":              "X = 2\n",
		"break 7 if t (2 3) > 'YA'\nc\np n(2,x - 1)": "N (2, 3) = -2\n",
		"watch t in row (i + 1, 3)\nc":               `T (2, 3) was "AB" and is "YZ", after `,
		"\uFEFFstep\u00A04":                          "p.cbl:9 in B\n",
		"next":                                       "p.cbl:7 in A\n",
	} {
		if got := transcript(t, commands); !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
}

// No command can change what the program prints, short of quitting.
func FuzzCommands(f *testing.F) {
	for _, v := range verbs() {
		name := strings.Fields(v.names)[0]
		for _, arg := range []string{"", "t of g (1, i)", "*100.2 if i = 1", "p:b", "8"} {
			f.Add("si 3\n" + name + " " + arg + "\nc\n" + name + " " + arg)
		}
	}
	f.Fuzz(func(t *testing.T, commands string) {
		if lower := strings.ToLower(commands); strings.Contains(lower, "q") || strings.Contains(lower, "exit") {
			return
		}
		if got := transcript(t, commands); !strings.HasSuffix(got, "\nDONE YZ\n") {
			t.Errorf("the program's output is not at the end of:\n%s", got)
		}
	})
}
