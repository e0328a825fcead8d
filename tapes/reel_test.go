package tapes_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
	"pgregory.net/rapid"

	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

type fataler interface{ Fatalf(string, ...any) }

func open(t fataler, image []byte) *tapes.Reel {
	r, err := tapes.Open(bytes.NewReader(image), int64(len(image)))
	if err != nil {
		t.Fatalf("%v", err)
	}
	return r
}

func readAll(r *tapes.Reel) (blocks []tapes.Block, err error) {
	for {
		b, err := r.Read()
		if err == io.EOF {
			return blocks, nil
		} else if err != nil {
			return blocks, err
		}
		b.Data = slices.Clone(b.Data)
		blocks = append(blocks, b)
	}
}

func image(t fataler, f tapes.Format, blocks []tapes.Block) []byte {
	var buf bytes.Buffer
	w := tapes.NewWriter(&buf, f)
	for _, b := range blocks {
		if err := w.Write(b); err != nil {
			t.Fatalf("%v", err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatalf("%v", err)
	}
	return buf.Bytes()
}

func equal(a, b tapes.Block) bool {
	return a.Mark == b.Mark && a.Bad == b.Bad && bytes.Equal(a.Data, b.Data)
}

func record(data string) tapes.Block { return tapes.Block{Data: []byte(data)} }

func TestSamples(t *testing.T) {
	for name, want := range map[string]string{
		"ibm-labelled-1978.tap":      "SIMH: 39 records, 1 marks, 64500 bytes, 35d3a700c9473603",
		"ansi-empty-volume.tap":      "SIMH: 5 records, 4 marks, 400 bytes, b7cbf9859e52e4fc",
		"whirlwind-double-marks.tap": "SIMH: 24 records, 49 marks, 7030 bytes, 45e71b111f9f9cd0",
		"four-big-blocks.aws":        "AWS: 4 records, 3 marks, 81920 bytes, 9c04da4e5f7cd29b",
	} {
		data, err := os.ReadFile(need.Shared(t, "samples/"+name))
		if err != nil {
			t.Fatal(err)
		}
		r := open(t, data)
		blocks, err := readAll(r)
		var joined []byte
		marks := 0
		for _, b := range blocks {
			if joined = append(joined, b.Data...); b.Mark {
				marks++
			}
		}
		sum := sha256.Sum256(joined)
		got := fmt.Sprintf("%s: %d records, %d marks, %d bytes, %x", r.Format(), len(blocks)-marks, marks, len(joined), sum[:8])
		if got != want || err != nil {
			t.Errorf("%s: got %s (%v), want %s", name, got, err, want)
		}
	}
}

// drawBlock favours the bytes that mean something in a header.
func drawBlock(t *rapid.T, bad bool) tapes.Block {
	kind := rapid.IntRange(0, 19).Draw(t, "kind")
	if kind < 4 {
		return tapes.Block{Mark: true}
	}
	data := rapid.SliceOfN(rapid.SampledFrom([]byte{0, 0, 0, 1, 2, 6, 0x20, 0x40, 0x80, 0xA0, 0xFE, 0xFF}), 1, 12).Draw(t, "data")
	if kind == 19 {
		data = bytes.Repeat(data, 140_000)[:rapid.SampledFrom([]int{65534, 65535, 65536, 131070, 131071, 131072, 140_000}).Draw(t, "length")]
	}
	return tapes.Block{Data: data, Bad: bad && kind == 4}
}

func drawReel(t *rapid.T) (tapes.Format, []tapes.Block) {
	f := tapes.Format{
		Container:   rapid.SampledFrom([]tapes.Container{tapes.SIMH, tapes.AWS}).Draw(t, "container"),
		Compression: rapid.SampledFrom([]tapes.Compression{tapes.Plain, tapes.Plain, tapes.Gzip, tapes.Zstd}).Draw(t, "compression"),
	}
	block := rapid.Custom(func(t *rapid.T) tapes.Block { return drawBlock(t, f.Container == tapes.SIMH) })
	return f, rapid.SliceOfN(block, 1, 12).Draw(t, "blocks")
}

func TestEveryFormatRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, want := drawReel(t)
		r := open(t, image(t, f, want))
		got, err := readAll(r)
		if err != nil || r.Format() != f || !slices.EqualFunc(got, want, equal) {
			t.Fatalf("%s came back as %s with %d of %d blocks: %v", f, r.Format(), len(got), len(want), err)
		}
	})
}

func TestReelMovesLikeAList(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, model := drawReel(t)
		r, at := open(t, image(t, f, model)), 0
		for _, op := range rapid.SliceOf(rapid.IntRange(0, 9)).Draw(t, "ops") {
			switch {
			case op < 5:
				b, err := r.Read()
				if at == len(model) && err != io.EOF || at < len(model) && (err != nil || !equal(b, model[at])) {
					t.Fatalf("reading block %d: %v", at, err)
				}
				at = min(at+1, len(model))
			case op < 8:
				frames, mark, err := r.Backspace()
				if at == 0 && err != tapes.ErrLoadPoint || at > 0 && (err != nil || frames != len(model[at-1].Data) || mark != model[at-1].Mark) {
					t.Fatalf("backspacing from block %d: %v", at, err)
				}
				at = max(at-1, 0)
			case op == 8:
				b := drawBlock(t, true)
				if err := r.Write(b); err != nil {
					t.Fatal(err)
				}
				model, at = append(model[:at], b), at+1
			default:
				r.Rewind()
				at = 0
			}
		}
		var saved bytes.Buffer
		if err := r.Save(&saved, tapes.Format{}); err != nil || r.Position() != at || !bytes.Equal(saved.Bytes(), image(t, tapes.Format{}, model)) {
			t.Fatalf("saving at %d, want %d: %v", r.Position(), at, err)
		}
	})
}

func TestBackspaceOverALongImage(t *testing.T) {
	var blocks []tapes.Block
	for i := range 9000 {
		blocks = append(blocks, record(strings.Repeat("X", 1+i%37)))
	}
	for _, c := range []tapes.Compression{tapes.Plain, tapes.Zstd} {
		r := open(t, image(t, tapes.Format{Compression: c}, blocks))
		readAll(r)
		for i, want := range slices.Backward(blocks) {
			if frames, _, err := r.Backspace(); frames != len(want.Data) || err != nil {
				t.Fatalf("block %d has %d frames: %v", i, frames, err)
			}
		}
		if got, err := readAll(r); !slices.EqualFunc(got, blocks, equal) {
			t.Errorf("second reading: %d blocks, %v", len(got), err)
		}
	}
}

func le(n uint32) string { return string(binary.LittleEndian.AppendUint32(nil, n)) }

func TestVariantsAndDamage(t *testing.T) {
	abc, ab := le(3)+"ABC\x00"+le(3), le(2)+"AB"+le(2)
	awsAB := "\x02\x00\x00\x00\xA0\x00AB"
	for _, c := range []struct{ name, image, blocks, damage string }{
		{"empty", "", "", ""},
		{"no pad", le(3) + "ABC" + le(3) + abc + le(1) + "Z" + le(1), "ABC ABC Z", ""},
		{"any pad", le(3) + "ABC\x03" + le(3) + ab, "ABC AB", ""},
		{"gaps", le(0xFFFFFFFE) + ab + "\xFF\xFF" + le(0xFFFFFFFE) + le(0) + le(0xFFFFFFFE), "AB /", ""},
		{"bad", le(0x80000002) + "AB" + le(0x80000002) + le(0x80000000) + le(0x80000000), "!AB !", ""},
		{"double marks", le(0) + le(0) + ab + le(0) + le(0) + le(0) + abc, "/ / AB / / / ABC", ""},
		{"end of medium", ab + le(0xFFFFFFFF) + "what follows is not tape", "AB", ""},
		{"data like an AWS header", le(2) + "\xA0\x00" + le(2), "\xA0\x00", ""},
		{"cut in a length", ab + "\x05\x00", "AB", "byte 10: the file ends within a length word"},
		{"cut in data", ab + le(0xFFFFFFFE) + le(900) + "ABC", "AB", "byte 14: the file ends after 3 bytes of a record of 900"},
		{"cut at the close", ab + le(2) + "AB\x02", "AB", "byte 10: the file ends before the closing length"},
		{"lengths differ", abc + le(2) + "AB" + le(7), "ABC", "byte 12: a record opens with the length 2 and closes with 7"},
		{"text", "HELLO, WORLD", "", "byte 0: 4C4C4548 is neither"},
		{"AWS in parts", "\x01\x00\x00\x00\x80\x00A\x01\x00\x01\x00\x00\x00B\x01\x00\x01\x00\x20\x00C", "ABC", ""},
		{"AWS cut", awsAB + "\x09\x00\x02\x00\xA0\x00AB", "AB", "byte 8: the file ends after 2 bytes of a record of 9"},
		{"AWS cut at once", "\x09\x00\x00\x00\xA0\x00AB", "", "byte 0: the file ends after 2 bytes of a record of 9"},
		{"AWS unfinished", awsAB + "\x01\x00\x02\x00\x80\x00A\x00\x00\x01\x00\x40\x00", "AB", "byte 8: a record is left unfinished"},
		{"AWS orphan", awsAB + "\x01\x00\x02\x00\x20\x00A", "AB", "byte 8: a block continues"},
		{"AWS wrong length", "\x02\x00\x00\x00\xA0\x00AB\x01\x00\x02\x00\xA0\x00C\x01\x00\x07\x00\xA0\x00D", "AB", "byte 8: a block of 1 bytes is followed"},
		{"HET", "\x02\x00\x00\x00\xA1\x00AB", "", "hetupd"},
	} {
		r := open(t, []byte(c.image))
		blocks, err := readAll(r)
		var got []string
		for _, b := range blocks {
			got = append(got, map[bool]string{true: "/"}[b.Mark]+map[bool]string{true: "!"}[b.Bad]+string(b.Data))
		}
		if strings.Join(got, " ") != c.blocks || (err == nil) != (c.damage == "") || err != nil && !strings.Contains(err.Error(), c.damage) {
			t.Errorf("%s: got %q, %v", c.name, got, err)
		}
		if _, again := r.Read(); err != nil && again != err {
			t.Errorf("%s: reading on gave %v", c.name, again)
		}
	}
}

func TestCompressedDamageFollowsTheSoundBlocks(t *testing.T) {
	var blocks []tapes.Block
	for i := range 20_000 {
		blocks = append(blocks, record(fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, i)))))
	}
	for _, c := range []tapes.Compression{tapes.Gzip, tapes.Zstd} {
		whole := image(t, tapes.Format{Compression: c}, blocks)
		got, err := readAll(open(t, whole[:len(whole)/2]))
		damage, ok := errors.AsType[*tapes.DamageError](err)
		if !ok || len(got) < 8000 || damage.Offset != int64(72*len(got)) || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("%d blocks, then %v", len(got), err)
		}
		whole[len(whole)-map[tapes.Compression]int{tapes.Gzip: 6, tapes.Zstd: 2}[c]] ^= 1 // the checksum
		if _, err := readAll(open(t, whole)); err == nil || !strings.Contains(err.Error(), "corrupt") {
			t.Errorf("a wrong checksum gave %v", err)
		}
	}
}

func TestEndlessImagesAreRefused(t *testing.T) {
	for fill, want := range map[string]string{le(0): "tape marks in a row", le(0xFFFFFFFE): "erased gap"} {
		var member bytes.Buffer
		w := gzip.NewWriter(&member)
		w.Write(bytes.Repeat([]byte(fill), 1<<20))
		w.Close()
		if _, err := readAll(open(t, bytes.Repeat(member.Bytes(), 1000))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestFormatOf(t *testing.T) {
	for name, want := range map[string]string{"a.tap": "SIMH", "A.AWS.GZ": "AWS, gzip", "tap.zst": "SIMH, zstd", "a.gz": "", "setap": ""} {
		if f, ok := tapes.FormatOf(name); ok != (want != "") || ok && f.String() != want {
			t.Errorf("%s: got %s, %v", name, f, ok)
		}
	}
}

// FuzzOpen holds that whatever can be read can be written and read again.
func FuzzOpen(f *testing.F) {
	blocks := []tapes.Block{record("VOL1"), {Mark: true}, record("ODD"), {Mark: true}, {Mark: true}}
	for _, container := range []tapes.Container{tapes.SIMH, tapes.AWS} {
		for c := tapes.Plain; c <= tapes.Zstd; c++ {
			f.Add(image(f, tapes.Format{Container: container, Compression: c}, blocks))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := tapes.Open(bytes.NewReader(data), int64(len(data)))
		if err != nil {
			return
		}
		want, _ := readAll(r)
		if _, _, err := r.Backspace(); (err == nil) != (len(want) > 0) {
			t.Fatalf("backspacing after %d blocks: %v", len(want), err)
		}
		got, err := readAll(open(t, image(t, tapes.Format{Container: r.Format().Container}, want)))
		if err != nil || !slices.EqualFunc(got, want, equal) {
			t.Fatalf("%d blocks came back as %d: %v", len(want), len(got), err)
		}
	})
}
