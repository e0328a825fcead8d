// Package banner draws the tall letters that head a listing, so that the
// operator can part one job's paper from the next.
package banner

import "strings"

const (
	rows    = 7
	columns = 5
	// maxLetters is how many fit on a 136-column line.
	maxLetters = 10
)

// alphabet names the glyphs in order. Each is seven rows of five dots, a row
// being one base-32 digit.
const (
	alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-"
	digits   = "0123456789abcdefghijklmnopqrstuv"
	glyphs   = "ehhvhhh" + "uhhuhhu" + "ehggghe" + "uhhhhhu" + "vgguggv" + "vgguggg" + "ehgnhhf" +
		"hhhvhhh" + "e44444e" + "72222ic" + "hikokih" + "ggggggv" + "hrllhhh" + "hppljjh" +
		"ehhhhhe" + "uhhuggg" + "ehhhlid" + "uhhukih" + "fgge11u" + "v444444" + "hhhhhhe" +
		"hhhhha4" + "hhhllrh" + "hha4ahh" + "hha4444" + "v1248gv" +
		"ehjlphe" + "4c4444e" + "eh1248v" + "u11e11u" + "26aiv22" + "vgu11he" + "68guhhe" +
		"v124888" + "ehhehhe" + "ehhf12c" + "000v000"
)

// Lines draws the first maxLetters letters of name, each with itself.
func Lines(name string) []string {
	letters := []rune(name)
	letters = letters[:min(len(letters), maxLetters)]
	lines := make([]string, rows)
	for row := range lines {
		var b strings.Builder
		for _, r := range letters {
			dots := 0
			if i := strings.IndexRune(alphabet, r); i >= 0 {
				dots = strings.IndexByte(digits, glyphs[i*rows+row])
			}
			for bit := columns - 1; bit >= 0; bit-- {
				ink := ' '
				if dots>>bit&1 != 0 {
					ink = r
				}
				b.WriteRune(ink)
				b.WriteRune(ink)
			}
			b.WriteString("   ")
		}
		lines[row] = strings.TrimRight(b.String(), " ")
	}
	return lines
}
