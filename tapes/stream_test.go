package tapes_test

import (
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/greenbar-sim/greenbar/tapes"
)

const streamed = 400 << 20

// bigImage writes a reel of text-like blocks to a temporary file.
func bigImage(b *testing.B, format tapes.Format, blockLength int) *os.File {
	f, err := os.Create(filepath.Join(b.TempDir(), "big"))
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { f.Close() })
	random, pool := rand.New(rand.NewPCG(1, 2)), make([]byte, 4<<20)
	for i := range pool {
		pool[i] = "     ETAOINSHRDLU0123"[random.IntN(21)]
	}
	w := tapes.NewWriter(f, format)
	for range streamed / blockLength {
		if err := w.Write(tapes.Block{Data: pool[random.IntN(len(pool)-blockLength):][:blockLength]}); err != nil {
			b.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		b.Fatal(err)
	}
	return f
}

// BenchmarkStream reads a reel of 400 MiB. It reports all the memory that the
// process has taken from the system, which never falls.
func BenchmarkStream(b *testing.B) {
	for _, c := range []struct {
		name        string
		format      tapes.Format
		blockLength int
	}{
		{"tap-80", tapes.Format{}, 80},
		{"tap-8000", tapes.Format{}, 8000},
		{"aws-8000", tapes.Format{Container: tapes.AWS}, 8000},
		{"gzip-8000", tapes.Format{Compression: tapes.Gzip}, 8000},
		{"zstd-8000", tapes.Format{Compression: tapes.Zstd}, 8000},
	} {
		b.Run(c.name, func(b *testing.B) {
			f := bigImage(b, c.format, c.blockLength)
			size, _ := f.Seek(0, io.SeekEnd)
			b.SetBytes(streamed)
			for b.Loop() {
				r, err := tapes.Open(f, size)
				for err == nil {
					_, err = r.Read()
				}
				if err != io.EOF || r.Position() != streamed/c.blockLength {
					b.Fatal(err)
				}
			}
			var m runtime.MemStats
			runtime.ReadMemStats(&m)
			b.ReportMetric(float64(m.Sys)/1e6, "peak-MB")
		})
	}
}
