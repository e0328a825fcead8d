package text

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A reading is judged by its surprise: roughly the bits that a writer of the
// language would need for it. The figures are estimates, not measurements.

// Common Hangul syllables, and all half-width katakana, roughly from the most used.
const (
	commonHangul = "이의에하다는로한을서를고가지은으있기도시수어인나여대자리사일라그스정해과것들아되보구적부위드터상" +
		"면국장된주할제게만전문소화우경관및동원성였계오조었비학방마연코파데유내공요회며신무선치러트세등모" +
		"미간음생했용같개실단중때식거통업니야물없각영산프발템진않레입분작금안록운당저따재바까임호행명표교" +
		"결히현카체타년민차반종말법와본예합함력매르출점후심역형론불양설목속집포건감택송필길래료루환질테특" +
		"강남근크항권디최려번또란두클준태배순복처김박황윤철천희열노편숙병석플규초훈추청승더창혜옥홍판접허" +
		"광온백든곽직람많균너범책봉찬덕약익섭달웅누활술협월혁변련림품확알평토외류울앞컴퓨피브량메페새능색" +
		"쇄망령완억응름절언악북담참습존증암움족탐육받투축별향측효침험못살션네핵애즈티럽머엔친좋취큰잡죄충" +
		"흥겠써램째른키므될즉손뢰께난뿐런끝얻낼던벳줄첫갖글날낸둘져착볼센혹격늘떤맞섯액웨읽닌답린립버셋율" +
		"켜콜급높느독밝베았워켰킬값곳꾸넘눌뉴됨럼먼숫슨엇욕욱졌케킴궁극긴널넷논롯블쓰씩얼좀징찾채쳐총커쿠" +
		"큼턴패퍼풀혀검겨곱뀌끌낭냐넓뒤떻뜻렇렴렵례룬막멤몇묻벽빠뽑쉽싱씨앤올잘짐짜칭켓탁텍톤틴펜펴힌힘걸"
	commonKana = "ﾞﾝｼｳｲｶｰｸﾄｽﾀｷﾘﾙｺﾗﾂﾃﾌﾏｱﾊｵｮｻｹｾﾅﾉﾁﾋﾟﾛﾐﾚｯﾎﾆｭﾔﾑﾖﾓﾒｴｿﾜﾍﾕﾈｬｨ･ﾇｧｪｫ､｡ｦ｢｣ｩ"
)

// A language gives the surprise of a character beyond ASCII, between two others.
type language struct {
	bits  func(before, r, after rune) float64
	usual float64 // the most that such a character costs, on average, in real writing
	slack float64 // what a few rare ones may add to that
}

func languageOf(enc Encoding) language {
	switch enc {
	case CP949:
		return language{koreanBits, 10.5, 10}
	case ShiftJIS:
		return language{japaneseBits, 12, 6}
	}
	return language{latinBits, 7.5, 6}
}

// surprise returns the bits that s takes, and whether that is few enough for
// writing in the language. ASCII counts too, since in one reading it may be the
// second half of what is a single character in another.
func (l language) surprise(s []byte) (bits float64, plausible bool) {
	const asciiBits, oddASCIIBits = 5, 9
	var before rune
	excess := 0.0
	for len(s) > 0 {
		r, size := utf8.DecodeRune(s)
		s = s[size:]
		switch {
		case r >= utf8.RuneSelf:
			after, _ := utf8.DecodeRune(s)
			b := l.bits(before, r, after)
			bits, excess = bits+b, excess+b-l.usual
		case r >= '@' && !isLetter(r):
			bits += oddASCIIBits
		default:
			bits += asciiBits
		}
		before = r
	}
	return bits, excess <= l.slack
}

func isLetter(r rune) bool { return r|' ' >= 'a' && r|' ' <= 'z' }

func when(condition bool, bits float64) float64 {
	if condition {
		return bits
	}
	return 0
}

// rank returns the place of r in a list of three-byte characters, or -1.
func rank(list string, r rune) float64 {
	return math.Floor(float64(strings.IndexRune(list, r)) / 3)
}

// stored returns the first and last bytes of r in enc.
func stored(r rune, enc Encoding) (lead, trail byte) {
	b, err := enc.codec().NewEncoder().String(string(r))
	if err != nil {
		return 0, 0
	}
	return b[0], b[len(b)-1]
}

func koreanBits(before, r, after rune) float64 {
	// A particle may follow a Latin word, but little else touches one.
	bits := when(isLetter(before), 4) + when(isLetter(after), 7)
	if n := rank(commonHangul, r); n >= 0 {
		return bits + 5.5 + math.Sqrt(n)/4
	}
	switch lead, trail := stored(r, CP949); {
	case lead < 0xA1 || trail < 0xA1: // a syllable that KS X 1001 left out
		return bits + 21
	case lead <= 0xA4: // signs and lone letters
		return bits + 12
	case lead >= 0xCA: // hanja
		return bits + 12.5
	}
	return bits + 15
}

func japaneseBits(before, r, after rune) float64 {
	bits := when(isLetter(before), 5) + when(isLetter(after), 7)
	if n := rank(commonKana, r); n >= 0 {
		alone := before < utf8.RuneSelf && after < utf8.RuneSelf
		return bits + 4.3 + n/16 + when(n >= 53, 3) + when(alone, 4) + when(!mayFollow(before, r), 10)
	}
	bits += when(rank(commonKana, before) >= 0, 5) + when(rank(commonKana, after) >= 0, 5)
	switch lead, _ := stored(r, ShiftJIS); {
	case lead == 0x82 || lead == 0x83 || strings.ContainsRune("ー、。・（）　年月日第巻号円", r):
		return bits + 7
	case lead == 0x81 || lead >= 0x88 && lead <= 0x98: // signs and first-level kanji
		return bits + 11.5
	}
	return bits + 19
}

// mayFollow reports whether half-width r can stand after prev.
func mayFollow(prev, r rune) bool {
	switch r {
	case 'ﾞ':
		return prev >= 'ｶ' && prev <= 'ﾄ' || prev >= 'ﾊ' && prev <= 'ﾎ' || prev == 'ｳ'
	case 'ﾟ':
		return prev >= 'ﾊ' && prev <= 'ﾎ'
	case 'ｬ', 'ｭ', 'ｮ':
		return strings.ContainsRune("ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ", prev)
	case 'ｧ', 'ｨ', 'ｩ', 'ｪ', 'ｫ':
		return strings.ContainsRune("ｲｳｸｼﾁﾂﾃﾄﾌﾞ", prev)
	case 'ｯ', 'ｰ', 'ﾝ', '｣', '｡', '､':
		return prev >= utf8.RuneSelf
	}
	return true
}

// latinBits also finds the text of DOS and the Macintosh surprising, in which
// Windows-1252 sees signs and capitals in the middle of words.
func latinBits(before, r, after rune) float64 {
	bits := when(before >= utf8.RuneSelf, 3)
	inWord := isLetter(before) && isLetter(after)
	switch {
	case strings.ContainsRune("’–—\u00A0", r):
		return bits + 5
	case strings.ContainsRune("‘“”„…•€£¥§°«»©®", r):
		return bits + 6 + when(inWord, 14)
	case r < 'À' || !unicode.IsLetter(r) || r == 'ƒ':
		return bits + 11 + when(inWord && r != '´' && r != '\u00AD', 10)
	case !strings.ContainsRune("äöüßéèêàâçñáíóúãõôåø", unicode.ToLower(r)):
		bits += 4 + when(r > 'ſ', 6)
	}
	return bits + 4 + when(!isLetter(before) && !isLetter(after), 6) + when(unicode.IsLower(before) && unicode.IsUpper(r), 14)
}
