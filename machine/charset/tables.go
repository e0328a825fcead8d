package charset

// displayGraphics lists the 64 characters of display code from code 00.
const displayGraphics = ":ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%\"_!&'?<>@\\^;"

// displayOrder is CDC's COBOL collating sequence, lowest first.
const displayOrder = " @%[_#&'?>\\^.);+$*-/,(=\"<ABCDEFGHI!JKLMNOPQR]STUVWXYZ:0123456789"

// kanaGraphics lists EBCDIC with katakana from byte 40 (hex), sixteen to a
// row; a zero marks an unused code. It is the single-byte part of IBM code
// page 930 without the small letters.
const kanaGraphics = "" +
	" ｡｢｣､･ｦｧｨｩ£.<(+|" +
	"&ｪｫｬｭｮｯ\x00ｰ\x00!¥*);¬" +
	"-/\x00\x00\x00\x00\x00\x00\x00\x00\x00,%_>?" +
	"[\x00\x00\x00\x00\x00\x00\x00\x00`:#@'=\"" +
	"]ｱｲｳｴｵｶｷｸｹｺ\x00ｻｼｽｾ" +
	"ｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉ\x00\x00ﾊﾋﾌ" +
	"~‾ﾍﾎﾏﾐﾑﾒﾓﾔﾕ\x00ﾖﾗﾘﾙ" +
	"^¢\\\x00\x00\x00\x00\x00\x00\x00ﾚﾛﾜﾝﾞﾟ" +
	"{ABCDEFGHI\x00\x00\x00\x00\x00\x00" +
	"}JKLMNOPQR\x00\x00\x00\x00\x00\x00" +
	"$\x00STUVWXYZ\x00\x00\x00\x00\x00\x00" +
	"0123456789\x00\x00\x00\x00\x00\x00"

// tables holds both directions of the two codes that are not plain Unicode.
type tables struct {
	displayCode   [128]Char // the code plus one, or zero
	displayWeight [64]Char
	kanaRune      [256]rune
	kanaCode      map[rune]Char
}

var table = makeTables()

func makeTables() *tables {
	t := &tables{kanaCode: map[rune]Char{}}
	for code, r := range displayGraphics {
		t.displayCode[r] = Char(code) + 1
	}
	for weight, r := range displayOrder {
		t.displayWeight[t.displayCode[r]-1] = Char(weight)
	}
	for i, r := range []rune(kanaGraphics) {
		if r != 0 {
			t.kanaRune[0x40+i] = r
			t.kanaCode[r] = Char(0x40 + i)
		}
	}
	return t
}
