package asm

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// deck turns statements parted by semicolons into cards. One that starts with a
// blank has no label.
func deck(body string) string {
	return strings.ReplaceAll(strings.ReplaceAll("\n"+body, ";", "\n"), "\n ", "\n  ")[1:] + "\n"
}

// linked assembles body as a program and returns its words, loaded at 100.
func linked(t *testing.T, body string) string {
	t.Helper()
	out, err := Assemble("t", deck(" IDENT T;GO BSS 0;"+body+"; END GO"), Options{Symbols: map[string]int64{"GIVEN": 9}, List: true})
	if err != nil {
		t.Fatalf("%s: %v", body, err)
	}
	im, err := Link(out.Modules, nil, 0o100)
	if err != nil {
		t.Fatalf("%s: %v", body, err)
	}
	var words []string
	for _, w := range im.Words {
		words = append(words, w.Octal())
	}
	return strings.Join(words, " ")
}

func TestCentral(t *testing.T) {
	for _, c := range [][2]string{
		{" SA1 B2+5; BX6 -X0*X1; IX7 X1-X2", "51120000051561037712"},
		{" SX6 X1-1; SB2 -B3; SA6 A1", "72617777766720354610"},
		{" SA1 GO+B2; SA2 3+A1-1", "51120001005021000002"},
		{" NO; NO; NO; SX1 -0", "46000460004600046000 71107777774600046000"},
		{" LX1 6; LX1 -6; AX2 B3; NX1 X2", "20106201662323224102"},
		{" MX0 -6; MX1 60; LX2 60; AX3 63", "43066431742027421377"},
		{" GT B1,B2,GO; ZR B3,*", "07210001000430000100"},
		{" EQ L; NO;L RJ GO;- NO", "04000001024600046000 46000460004600046000 01000001004600046000"},
		{" JP B7; NO; XJ", "02770000004600046000 46000460004600046000 01300000004600046000"},
		{" sa1 go  lower case", "51100001004600046000"},
		{"R EQU 3; SA.R B.R+X.1", "53313460004600046000"},
		{" DM 17,GO,1,GO+1,9; MD 8191,1,0,2,0", "46510001000431000101 07770000017400000002"},
		{" SA1 =5; SA2 =5; SA3 =C*A B*", "51100001025120000102 51300001034600046000 00000000000000000005 01550200000000000000"},
		{" SX1 3RABC; SX2 1LA", "71100102037120010000"},
		{" SX1 =YNONE; SX2 =SCELL", "71100000007120000101 00000000000000000000"},
		{" IX1 X2/X3", "27202273032430344123 26171221714600046000"},

		{" DATA 1.0,-1,17B,1S18", "17204000000000000000 77777777777777777776 00000000000000000017 00000000000001000000"},
		{" DATA 0.1,1.5E3", "17146314631463146315 17325670000000000000"},
		{" DATA 3HA B,2AAB,H/A,B/", "01550255555555555555 55555555555555550102 01560255555555555555"},
		{" DIS ,/ABCDEFGHI/; DIS 1,AB", "01020304050607101100 00000000000000000000 01025555555555555555"},
		{" VFD 18/0LCIO,24/-1,18/L;L CON -GO,GIVEN*(2+1)", "03111777777776000101 00000000000000777677 00000000000000000033"},
		{" CON N;N EQU M+1;M EQU E-GO;E BSS 0", "00000000000000000002"},
		{"N SET 1; CON N+L-L;N SET N+1;L CON N", "00000000000000000001 00000000000000000002"},
		{" USE D;A CON B; USE /C/;B CON A; USE *; USE *; CON A-GO", "00000000000000000001 00000000000000000102 00000000000000000101"},
		{" BASE M; VFD 30/10,30/10D", "00000000100000000012"},
		{"A EQU 1; QUAL Q; CON A,//A;A EQU 2; QUAL *; CON /Q/A", "00000000000000000002 00000000000000000001 00000000000000000002"},
		{" CON 1,;,2", "00000000000000000001 00000000000000000002"},

		{"M MACRO R,V; LOCAL L;L SX->R V; NZ X.R,L; ENDM; M 1,2; M 3,(4)", "71100000020311000100 71300000040313000101"},
		{" MACRO M,L,V;L EQU V; ENDM;A M 5; CON A", "00000000000000000005"},
		{"M MACRO V; IRP V; VFD 20/V; IRP; ENDM; M (0,0,7)", "00000000000000000007"},
		{"M MACRO N; IFGT N,0; VFD 15/N; M N-1; ENDIF; ENDM; M 4", "00004000030000200001"},
		{" IFEQ 1,2; IFEQ 1,1; CON 1; ELSE; CON 2; ENDIF; ELSE; CON 3; ENDIF", "00000000000000000003"},
		{"A IF -DEF,GO; IFC EQ,/X/X/,1; CON 1;A ELSE; CON 2;A ENDIF; IFC NE,/X/X/,1; CON 3", "00000000000000000002"},
		{"I SET 0; DUP 2; DUP 2,2;I SET I+1; VFD 15/I; ENDD", "00001000020000300004"},
		{" ECHO 1,R=(1,2),V=(3,4); SB.R V", "61100000036120000004"},
		{"D DECMIC 6*7;T MICRO 2,1,/ABC/; VFD 30/\"D\",30/1R\"T\"", "00000000520000000002"},
		{" RMT; CON 2; RMT; CON 1", "00000000000000000001 00000000000000000002"},
	} {
		if got := linked(t, c[0]); got != c[1] {
			t.Errorf("%s:\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestPeripheral(t *testing.T) {
	out, err := Assemble("t", deck(" IDENT P; PERIPH;T EQU 5; ORG 100B;A LDC 123456B; SHN -6; NJN A; ZJN B; IAM BUF,12B;"+
		"B LDM =7,T; MXN; VFD 6/1,18/B; DATA 3HABC;BUF BSS 10; END"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	p := out.PP[0]
	want := []word.Byte{0o2012, 0o3456, 0o1071, 0o0574, 0o0403, 0o7112, 0o116, 0o5005, 0o130, 0o2610, 0o0100, 0o107, 0o0102, 0o0355}
	if p.Origin != 0o100 || !slices.Equal(p.Bytes[:len(want)], want) || p.Bytes[0o30] != 7 || p.Symbols["BUF"] != 0o116 {
		t.Errorf("got origin %o, bytes %o, symbols %v", p.Origin, p.Bytes, p.Symbols)
	}
}

func TestAbsolute(t *testing.T) {
	modules, err := Decode(assembled(t, " IDENT T,FWA,GO; ABS; ORG 110B;FWA BSS 1;GO SA1 =7; VFD 12/GO,18/0; END")[0].Encode(nil))
	if err != nil {
		t.Fatal(err)
	}
	im, err := Link(modules, nil, 0o100)
	if err != nil {
		t.Fatal(err)
	}
	line, _ := im.LineOf(0o111, 0)
	if want := []word.Word{0o51100001120111000000, 7}; !slices.Equal(im.Words[0o11:], want) || im.Entry != 0o111 || line.Number != 5 {
		t.Errorf("words %o, entry %o, line %d", im.Words, im.Entry, line.Number)
	}
	if _, err := Link(modules, nil, 0o111); err == nil || !strings.Contains(err.Error(), "starts at 110") {
		t.Errorf("loading too high gives %v", err)
	}
}

func TestOptions(t *testing.T) {
	source := deck(" IDENT A; TWO; END; IDENT B; DATA 2HHi; TWO; END")
	out, err := Assemble("t", source, Options{Text: deck("N EQU 2;TWO MACRO; CON N; ENDM"), Code: charset.ASCII})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := out.Modules[1].words, []word.Word{0o0110_0151_0040_0040_0040, 2}; !slices.Equal(got, want) {
		t.Errorf("got %o, want %o", got, want)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range [][2]string{
		{" SA1 NOWHERE", "t:2: NOWHERE is not defined"},
		{" FROB X1", "t:2: FROB is not an operation"},
		{" SA1 X1-B2", "t:2: SA1 does not take the operand 'X1-B2'"},
		{"A NO;A NO", "t:3: A is already defined, on line 2"},
		{"X1 NO", "t:2: X1 is a register"},
		{" SX1 1000000B", "does not fit in 18 bits"},
		{" CON 19B", "'19B' is not a number in base 8"},
		{"A VFD 12/A", "A cannot be relocated"},
		{"A EQU B;B EQU A", "depends on itself"},
		{" BSS N;N EQU 1", "t:2: N must be defined before"},
		{" CON 1/0", "divides by zero"},
		{" ENTRY NONE", "t:2: the entry point NONE is not an address"},
		{" DM 128,0,0,0,0", "must be from 0 to 127"},
		{"M MACRO; M; ENDM; M", "t:5: macros are nested more than 100 deep"},
		{" DUP 9999; DUP 9999,1;A SET 1; ENDD", "run away"},
		{"M MACRO A; M A->A; ENDM; M X", "longer than 2000"},
		{" BSS 400000B; CON 1", "does not fit in the 400000B words"},
		{"A BSS 0; DUP 99999; BSSZ 99999; ORG A; ENDD", "words have been generated"},
		{" DUP 99999,1; CON 1E-999", "too much text"},
		{" ORG 110B", "needs an ABS card"},
		{" ABS; PS", "needs an ORG card"},
		{" IFEQ 1,2", "t:2: IFEQ has no ENDIF"},
		{"M MACRO", "t:2: MACRO has no ENDM"},
		{" ERRNZ E-*  TOO LONG; CON 0;E BSS 0", "t:2: ERRNZ: the value is 1"},
		{" PERIPH; UJN FAR; BSS 40;FAR PSN", "t:3: FAR is too far for a short jump"},
		{" PERIPH; LDN 64", "must be from 0 to 63"},
	} {
		out, err := Assemble("t", deck(" IDENT T;"+c[0]+"; END"), Options{List: true})
		var faults Errors
		if !errors.As(err, &faults) || !strings.Contains(faults[0].Error(), c[1]) {
			t.Errorf("%s: got %v, want %s", c[0], err, c[1])
		} else if !strings.Contains(strings.Join(out.Listing, "\n"), faults[0].Cause) {
			t.Errorf("%s: the listing lacks the error", c[0])
		}
	}
}

const sample = `          IDENT  SUM
          ENTRY  SUM
          TITLE  ADD A TABLE
SUM       SA1    TABLE       FIRST WORD
          BX6    X1
          RJ     =XMORE
          PS                 STOP
TABLE     DATA   1,2
          END    SUM
`

func TestListing(t *testing.T) {
	out, err := Assemble("t", sample, Options{List: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"      0  5110000003 +               4  SUM       SA1    TABLE       FIRST WORD",
		"                   10611            5            BX6    X1",
		"      1  0100000000 X               6            RJ     =XMORE",
		"      4  00000000000000000002",
	} {
		if !slices.Contains(out.Listing, want) {
			t.Errorf("no line %q in\n%s", want, strings.Join(out.Listing, "\n"))
		}
	}
	if !strings.HasPrefix(out.Listing[0], "1SUM        ADD A TABLE") {
		t.Errorf("heading %q", out.Listing[0])
	}
}

func TestCardForms(t *testing.T) {
	var numbered string
	for i, line := range strings.Split(strings.TrimSpace("*\n"+sample), "\n") {
		numbered += fmt.Sprintf("%-72sSUM%05d\n", line, i)
	}
	want, _ := Assemble("t", sample, Options{})
	for _, source := range []string{
		numbered, "\uFEFF" + sample, strings.ReplaceAll(sample, "\n", "\r\n"), strings.ReplaceAll(sample, "\n", "\r"),
		strings.NewReplacer("\n          ", "\n\t", "STOP", "").Replace(sample), strings.TrimSpace("*\n" + sample), strings.ToLower(sample),
	} {
		got, err := Assemble("t", source, Options{})
		if err != nil || !slices.Equal(got.Modules[0].words, want.Modules[0].words) {
			t.Errorf("%q: %v", source, err)
		}
	}
}

func TestDisassemblyAssembles(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		for range 20 {
			var w word.Word
			for range 20 {
				w = w<<3 | word.Word(rapid.IntRange(0, 7).Draw(rt, "digit"))
			}
			if w>>51 > 0o464 && w>>51 <= 0o467 {
				w &^= 0o10<<22 | 0o10<<18 // positions are at most 9
			}
			body := ""
			for _, in := range Disassemble(w) {
				body += ";- " + in.Text
			}
			if got := linked(t, body[1:]); got != w.Octal() {
				rt.Fatalf("%s gives %s, not %s", body, got, w.Octal())
			}
		}
	})
}

func TestPPDisassemblyAssembles(t *testing.T) {
	for first := range word.Byte(0o10000) {
		text, n := DisassemblePP(0o1000, first, 0o1234)
		out, err := Assemble("t", deck(" IDENT P; PERIPH; ORG 1000B; "+text+"; END"), Options{})
		if err != nil || !slices.Equal(out.PP[0].Bytes, []word.Byte{first, 0o1234}[:n]) {
			t.Fatalf("%04o is %q, which gives %v, %v", first, text, out.PP, err)
		}
	}
}

func FuzzAssemble(f *testing.F) {
	f.Add(sample)
	f.Add(deck(" IDENT P; PERIPH; ORG 10;A LDM =1,2; UJN A; USE B; VFD 5/A,60/1; DIS ,/A/; END"))
	f.Add(deck(" IDENT T;M MACRO A,B; LOCAL L; IRP A;L_A SA1 A+B; IRP; ENDM; M (1,2),=1.5E2; DUP 2; IFC EQ,/A/B/; NO; ELSE; PS; ENDIF; ENDD; END"))
	f.Add(deck(" IDENT T; EXT E; USE /C/;A CON E,A; ORG A; QUAL Q;B SET *; RMT; DM 1,A,2,B,3; RMT; ECHO 1,R=(1); LX.R 2;L LIT C*A*; END A"))
	f.Add(deck(" IDENT T,A,A; ABS; ORG 110B;A SA1 =1; USE B; BSS 2; CON A/2; ORG 105B; PS; END"))
	f.Fuzz(func(t *testing.T, source string) { loadable(t, source) })
}

// loadable checks that what assembles can be stored, read back and linked.
func loadable(t *testing.T, source string) bool {
	out, err := Assemble("t", source, Options{List: true})
	for _, m := range out.Modules {
		if _, err := Decode(m.Encode(nil)); err != nil {
			t.Fatalf("%v, from\n%s", err, source)
		}
		m.Listing()
	}
	_, _ = Link(out.Modules, nil, 0o100)
	return err == nil
}

// TestRandomStatements reaches further than changes of single bytes do.
func TestRandomStatements(t *testing.T) {
	forms := strings.Split(" SA1 %;A SB2 B1+%;B LX1 %; NO; EQ %; DM %,%,1,%,0;C EQU %;D SET %; BSS %; BSSZ %; ORG %; VFD 7/%,60/%,18/%; CON %; "+
		"DATA %,C*A*; DIS %,AB; USE U; USE /V/; USE *; QUAL Q; ABS; PERIPH; UJN %; LDM %,%;E LIT %; EXT E; ENTRY A; END A; IDENT S; M %; "+
		"DUP 2,1; IFEQ %,%,1; IF DEF,%,1; RMT; HERE; ERRZR %; SPACE %; EJECT; TITLE T; BASE M;- IX1 X2/X3; R= B1,%", ";")
	terms := strings.Fields("0 1 2 9 -1 101B A B C D E * *+1 A-B -A 2*A A/2 =1 =XF =SG 1LA /Q/A $")
	r, passed := rand.New(rand.NewPCG(1, 2)), 0
	for range 20000 {
		body := ";M MACRO P; CON P; ENDM; IDENT T"
		for range r.IntN(8) {
			body += ";" + forms[r.IntN(len(forms))]
		}
		for strings.Contains(body, "%") {
			body = strings.Replace(body, "%", terms[r.IntN(len(terms))], 1)
		}
		if loadable(t, deck(body+"; END")) {
			passed++
		}
	}
	if passed < 2000 {
		t.Errorf("only %d programs assembled", passed)
	}
}

func BenchmarkAssemblePP(b *testing.B) {
	var s strings.Builder
	for i := range 150 {
		fmt.Fprintf(&s, "L%d LDM BUF+1,5   COMMENT\n  ZJN L%[1]d\n  FNC 12B,3\n  STD 7\n", i)
	}
	source := deck(" IDENT P; PERIPH") + s.String() + deck("BUF BSS 1; END")
	for b.Loop() {
		if _, err := Assemble("t", source, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
