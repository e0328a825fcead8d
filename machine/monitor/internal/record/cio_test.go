package record

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const ringWords = 4

// A fet is a COMPASS program's side of a circular buffer.
type fet struct {
	*program
	at    word.Addr
	words []word.Word
}

func (p *program) fet(name string) *fet {
	first := word.Word(p.place(make([]word.Word, ringWords)...))
	f := &fet{program: p, at: p.place(0, first, first, first, first+ringWords)}
	f.words, _ = p.Field.Read(f.at, fetSize)
	charset.Display.Put(f.words, 0, charset.Display.Printable(name))
	return f
}

func (f *fet) call(code word.Word, count abi.Function) word.Word {
	f.tb.Helper()
	f.words[fetName] = f.words[fetName]>>18<<18 | code
	f.room.Must(f.m.CIO(count, f.at))
	return f.words[fetName].Field(0, 10)
}

// step returns the word at a pointer, and advances it.
func (f *fet) step(pointer int) *word.Word {
	w := &f.Field.Memory.Words[f.Field.RA+f.words[pointer].Addr()]
	if f.words[pointer]++; f.words[pointer] == f.words[fetLimit] {
		f.words[pointer] = f.words[fetFirst]
	}
	return w
}

// section reads to the next separator, and returns the words and the last reply.
func (f *fet) section(code word.Word) (words []word.Word, reply word.Word) {
	for reply = cioRead; reply&cioFunction == cioRead; {
		for reply = f.call(code, 0); f.words[fetOut] != f.words[fetIn]; {
			words = append(words, *f.step(fetOut))
		}
	}
	return words, reply
}

func TestCIOCopiesLinesThroughSmallBuffers(t *testing.T) {
	lines := []string{"A", "123456789", "12345678", strings.Repeat("LONG ", 30) + "LINE", " ", "COLON: ", "~eor", "B", "~eor", "~eof"}
	runProgram(t, nil, charset.Display, func(p *program) {
		p.Put("A", charset.ASCII, lines...)
		in, out := p.fet("A"), p.fet("B")
		var replies []word.Word
		for _, end := range []word.Word{cioWriteRecord, cioWriteRecord, cioWriteFile, cioRewind} {
			words, reply := in.section(cioRead)
			for _, w := range words {
				*out.step(fetIn) = w
				out.call(cioWrite, 0)
			}
			replies = append(replies, reply, out.call(end, 0))
		}
		if got := p.Lines("B"); !slices.Equal(got, lines) || fmt.Sprintf("%o", replies) != "[21 25 21 25 31 35 1031 51]" {
			t.Errorf("the copy is %q, and the replies %o", got, replies)
		}
	})
}

func TestCIOMovesAmongBinarySections(t *testing.T) {
	runProgram(t, nil, charset.Display, func(p *program) {
		f := p.fet("F")
		for n := range word.Word(5) {
			*f.step(fetIn) = n
			f.call(cioWriteRecord|cioBinary, 0)
		}
		for _, c := range []struct {
			code  word.Word
			count abi.Function
			want  word.Word
		}{{cioBackspace, 0, 4}, {cioSkipBack, 3, 2}, {cioRewind, 0, 0}, {cioSkipForward, 2, 3}, {cioSkipBack, 99, 0}} {
			f.call(c.code, c.count)
			if words, reply := f.section(cioRead | cioBinary); !slices.Equal(words, []word.Word{c.want}) || reply != 0o23 {
				t.Errorf("after %03o the section is %o, with reply %o", c.code, words, reply)
			}
		}
		if f.call(cioReturn, 0); p.Files.Lookup("F") != nil {
			t.Error("RETURN left the file")
		}
		f.words[fetIn] = 0o777777
		if err := p.m.CIO(0, f.at); err == nil || !strings.Contains(err.Error(), "CIO on file F: FIRST") {
			t.Errorf("a wild pointer gave %v", err)
		}
	})
}
