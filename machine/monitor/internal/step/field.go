package step

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A Field is a job's part of central memory. RA may change whenever the job
// waits, so a slice from Read must not be held across a wait.
type Field struct {
	Memory *core.Memory
	RA, FL word.Addr
}

func (f *Field) check(at word.Addr, n int) error {
	if n < 0 || int(at)+n > int(f.FL) {
		return fmt.Errorf("address out of range: %d words at %o, in a field length of %o", n, at, f.FL)
	}
	return nil
}

// Read returns the n words at a relative address, in place.
func (f *Field) Read(at word.Addr, n int) ([]word.Word, error) {
	if err := f.check(at, n); err != nil {
		return nil, err
	}
	return f.Memory.Words[f.RA+at:][:n:n], nil
}

// Write stores words at a relative address.
func (f *Field) Write(at word.Addr, words ...word.Word) error {
	if err := f.check(at, len(words)); err != nil {
		return err
	}
	f.Memory.Write(f.RA+at, words)
	return nil
}

// Text returns in Unicode the characters that an abi.Text word locates.
func (f *Field) Text(w word.Word) (string, error) {
	t := abi.ParseText(w)
	words, err := f.Read(t.At, t.Code.Words(t.First+t.Length))
	if err != nil {
		return "", err
	}
	return t.Code.Decode(t.Code.Unpack(nil, words, t.First, t.Length)), nil
}
