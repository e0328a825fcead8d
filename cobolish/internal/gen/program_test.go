package gen_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/cobolish/internal/front"
	"github.com/greenbar-sim/greenbar/cobolish/internal/gen"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// TestPrograms runs each program of testdata in every code set, with checks and
// without. What it should display stands in its comments, after "*> =".
func TestPrograms(t *testing.T) {
	files, err := filepath.Glob("testdata/*.cbl")
	if err != nil || len(files) == 0 {
		t.Fatalf("no programs: %v", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			source, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			var want strings.Builder
			for line := range strings.Lines(string(source)) {
				if _, expected, ok := strings.Cut(line, "*> ="); ok {
					want.WriteString(expected)
				}
			}
			for _, code := range codes() {
				for _, options := range []gen.Options{{}, {NoChecks: true}} {
					if !sameLines(t, run(t, link(t, string(source), code, options)), want.String()) {
						t.Fatalf("in %s with %+v", code, options)
					}
				}
			}
		})
	}
}

// program returns a program whose statements start at line 4.
func program(data, statements string) string {
	return "IDENTIFICATION DIVISION. PROGRAM-ID. T. DATA DIVISION. WORKING-STORAGE SECTION.\n" +
		data + "\nPROCEDURE DIVISION. START-HERE.\n" + statements + "\n"
}

func TestFaultsNameTheirCauseAndLine(t *testing.T) {
	const data = "01 G. 02 N PIC 999. 02 S PIC S99 SIGN LEADING SEPARATE. 02 B PIC 9(4) COMP. " +
		"01 R. 02 T PIC XX OCCURS 5. 77 I PIC S9(18). 77 K PIC S999. 77 X PIC X(8). " +
		"01 V. 02 E PIC X OCCURS 0 TO 4 DEPENDING ON K."
	const inner = " STOP RUN. IDENTIFICATION DIVISION. PROGRAM-ID. U. DATA DIVISION. LINKAGE SECTION. 77 L PIC X. " +
		"PROCEDURE DIVISION USING L. U-1. EXIT PROGRAM. END PROGRAM U. END PROGRAM T."
	for _, c := range []struct{ before, failing, cause string }{
		{"MOVE 6 TO K.", "MOVE X TO T (K).", "SUBSCRIPT 6 OF T IS OUT OF RANGE 1 TO 5"},
		{"MOVE 0 TO K.", "DISPLAY T (K).", "SUBSCRIPT 0 OF T IS OUT OF RANGE 1 TO 5"},
		{"MOVE 5 TO K.", "DISPLAY T (K + 1).", "SUBSCRIPT 6 OF T IS OUT OF RANGE 1 TO 5"},
		{"MOVE 2 TO K.", "DISPLAY T (K - 2).", "SUBSCRIPT 0 OF T IS OUT OF RANGE 1 TO 5"},
		{"MOVE 262145 TO I.", "DISPLAY T (I + 1).", "SUBSCRIPT 262146 OF T IS OUT OF RANGE 1 TO 5"},
		{"MOVE -12 TO K.", "IF T (K) = X STOP RUN.", "SUBSCRIPT -12 OF T IS OUT OF RANGE 1 TO 5"},
		{"MOVE 262145 TO I.", "DISPLAY T (I).", "SUBSCRIPT 262145 OF T IS OUT OF RANGE 1 TO 5"},
		{"MOVE 900000000000000001 TO I.", "DISPLAY T (I).", "OF T IS OUT OF RANGE 1 TO 5"},
		{"MOVE 9 TO K.", "DISPLAY X (K:).", "STARTING POSITION 9 OF X IS OUT OF RANGE 1 TO 8"},
		{"MOVE 7 TO K.", "DISPLAY X (K:3).", "LENGTH 3 OF X IS OUT OF RANGE 1 TO 2"},
		{"MOVE 0 TO K.", "DISPLAY X (2:K).", "LENGTH 0 OF X IS OUT OF RANGE 1 TO 7"},
		{"MOVE 5 TO K.", "DISPLAY V.", "LENGTH 5 OF V IS OUT OF RANGE 1 TO 4"},
		{`MOVE "1A3" TO G.`, "ADD N TO K.", `BAD NUMERIC DATA: N HOLDS "1A3"`},
		{`MOVE "12J" TO G.`, "ADD N TO K.", `BAD NUMERIC DATA: N HOLDS "12J"`},
		{`MOVE SPACES TO G.`, "ADD 1 TO N.", `BAD NUMERIC DATA: N HOLDS "   "`},
		{`MOVE "1A3" TO G. MOVE N TO K.`, "ADD 1 TO K.", `BAD NUMERIC DATA: K HOLDS "1A3"`},
		{`MOVE "1A3" TO G.`, "MOVE N TO B.", `BAD NUMERIC DATA: N HOLDS "1A3"`},
		{`MOVE "000*12" TO G.`, "ADD S TO K.", "BAD NUMERIC DATA: S HAS A SIGN THAT IS NEITHER + NOR -"},
		{`MOVE SPACES TO G.`, "ADD 1 TO B.", "BAD NUMERIC DATA: B HOLDS NO BINARY NUMBER"},
		{"", "DIVIDE K INTO N.", "DIVISION BY ZERO"},
		{"", "COMPUTE N = 1 / K + 1.", "DIVISION BY ZERO"},
		{"", "IF 1 / K > 0 STOP RUN.", "DIVISION BY ZERO"},
		{"", "COMPUTE N = K ** K.", "NO SUCH POWER"},
		{"MOVE 999 TO K.", "COMPUTE N = K ** K.", "MORE THAN 210 DIGITS"},
		{"", `CALL "ABSENT".`, "NOT LOADED: ABSENT"},
		{`MOVE "NOWHERE" TO X.`, "CALL X.", "NOT LOADED: NOWHERE"},
		{`MOVE "T" TO X.`, "CALL X.", "CALL OF T, WHICH HAS NOT YET RETURNED"},
		{`MOVE "U" TO X.`, "CALL X." + inner, "CALL OF U WITH TOO FEW ARGUMENTS: IT TAKES 1"},
		{`CALL "V" USING K.`, strings.NewReplacer("U.", "V.", "PIC X", "PIC X(4)", "U-1.", "U-1. MOVE SPACE TO L.").Replace(inner),
			"L ENDS BEYOND THE ARGUMENT"},
		{"PERFORM P. STOP RUN.", "P. ADD 1 TO K. IF K < 300 PERFORM P. CONTINUE.", "MORE THAN 256 DEEP"},
	} {
		for _, code := range codes() {
			got := run(t, link(t, program(data, c.before+"\n"+c.failing), code, gen.Options{}))
			if !strings.HasPrefix(got, "ABORT AT LINE 5: ") || !strings.Contains(got, c.cause) {
				t.Errorf("%s: %s %s\n got %swant line 5 and %s", code, c.before, c.failing, got, c.cause)
			}
		}
	}
}

func TestWithoutChecks(t *testing.T) {
	source := program(`01 R. 02 T PIC X OCCURS 3. 02 AFTER-T PIC 9 VALUE 7. 01 G VALUE "1 3". 02 N PIC 999. 77 K PIC 999 VALUE 4. 77 Z PIC 9.`,
		"DISPLAY T (K). DIVIDE Z INTO K. DISPLAY K. ADD N TO K. DISPLAY K.")
	for _, code := range codes() {
		sameLines(t, run(t, link(t, source, code, gen.Options{NoChecks: true})), "7\n004\n107\n")
	}
}

func TestReturnCode(t *testing.T) {
	for value, want := range map[string]string{"0": "", "4": "RETURN CODE 4\n", "-1": "RETURN CODE 131071\n"} {
		sameLines(t, run(t, link(t, program("", "MOVE "+value+" TO RETURN-CODE."), charset.ASCII, gen.Options{})), want)
	}
}

// TestCallingCOMPASS runs the example of docs/code-generation.md.
func TestCallingCOMPASS(t *testing.T) {
	assembly, err := asm.Assemble("bits.asm", `
          IDENT  BITS
          ENTRY  BITS
BITS      PS
          SA2    X1          THE FIRST WORD OF THE FIRST ARGUMENT
          SA1    A1+B1
          CX6    X2
          SA6    X1          TO THE SECOND
          EQ     BITS
          END
`, asm.Options{})
	if err != nil {
		t.Fatal(err)
	}
	source := program(`77 N PIC 9(16) COMP VALUE 255. 77 M PIC 9(16) COMP. 77 NAME-OF PIC X(9) VALUE "BITS".`,
		`CALL "BITS" USING N M. DISPLAY M. CALL NAME-OF USING M M. DISPLAY M. CANCEL "BITS" NAME-OF.`)
	sameLines(t, run(t, link(t, source, charset.Display, gen.Options{}, assembly.Modules...)), "0000000000000008\n0000000000000001\n")
}

func TestSymbolsAndLines(t *testing.T) {
	source := program(`01 R. 02 FILLER PIC X(7). 02 TITLE-OF PIC X(4) VALUE "BOOK". 01 W. 02 COPIES PIC S99 VALUE -12.`,
		"ADD 1 TO COPIES.\nDISPLAY TITLE-OF.")
	image := link(t, source, charset.ASCII, gen.Options{})
	found := map[string]asm.Symbol{}
	for _, s := range image.Symbols(image.Blocks[0]) {
		found[s.Name] = s
	}
	if s := found["TITLE-OF"]; s.Addr != found["R"].Addr+1 || s.First != 2 || s.Length != 4 || s.Picture != "X(4)" {
		t.Errorf("TITLE-OF is %+v, and R %+v", s, found["R"])
	}
	if s := found["COPIES"]; s.Usage != "BINARY" || s.Length != 5 {
		t.Errorf("the private item is %+v", s)
	}
	if s := found["W"]; s.Usage != "APART" || found["COPIES"].Owners[0] != "W" {
		t.Errorf("the group round a private item is %+v", s)
	}
	if line, _ := image.LineAt(found["START-HERE"].Addr); line.Number != 4 || line.Text != "ADD 1 TO COPIES." {
		t.Errorf("the paragraph starts at %+v", line)
	}
}

func TestLargeTableTakesNoRoomInTheModule(t *testing.T) {
	source := program(`01 R. 02 E OCCURS 50000. 03 A PIC X(4) VALUE "ABCD". 03 N PIC 9(7) VALUE 5. 77 I PIC 9(5) VALUE 50000.`,
		`ADD 1 TO N (I). DISPLAY E (I). IF R NOT = SPACES MOVE ALL "XYZ" TO R. DISPLAY E (I). MOVE SPACES TO R. IF R = SPACES DISPLAY "BLANK".`)
	image := link(t, source, charset.ASCII, gen.Options{})
	sameLines(t, run(t, image), "ABCD0000006\nZXYZXYZXYZX\nBLANK\n")
	if size := image.Blocks[0].Size; size > 110_000+200 {
		t.Errorf("110,000 words of data make a module of %d", size)
	}
}

func TestRefusals(t *testing.T) {
	deep := strings.Repeat("T (", 12) + "1" + strings.Repeat(")", 12)
	for want, source := range map[string]string{
		"central memory": program("01 R PIC X(600000). 77 N PIC 9(9).", strings.Repeat("COMPUTE N = N / 3 + N / 7.\n", 2000)),
		"nested":         program("01 R. 02 T PIC 9(18) OCCURS 2.", "DISPLAY "+deep+"."),
	} {
		unit, err := front.Text(source, charset.ASCII)
		if err == nil {
			_, err = gen.Generate(unit, gen.Options{})
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error that says %q", err, want)
		}
	}
}
