package tapes

import (
	"io"
	"strings"

	"github.com/greenbar-sim/greenbar/tapes/internal/image"
)

// A Container is a way of framing blocks in an image.
type Container uint8

const (
	SIMH = Container(image.SIMH)
	AWS  = Container(image.AWS)
)

// A Compression is the wrapping of an image.
type Compression uint8

const (
	Plain = Compression(image.Plain)
	Gzip  = Compression(image.Gzip)
	Zstd  = Compression(image.Zstd)
)

// A Format is a kind of image. The zero Format is a plain SIMH .tap file.
type Format struct {
	Container   Container
	Compression Compression
}

func (f Format) String() string {
	s := image.Container(f.Container).String()
	if f.Compression != Plain {
		s += ", " + image.Compression(f.Compression).String()
	}
	return s
}

// FormatOf returns the format that a file's name asks for: .tap or .aws,
// perhaps followed by .gz or .zst.
func FormatOf(name string) (f Format, ok bool) {
	name = "." + strings.ToLower(name)
	if rest, cut := strings.CutSuffix(name, ".gz"); cut {
		name, f.Compression = rest, Gzip
	} else if rest, cut := strings.CutSuffix(name, ".zst"); cut {
		name, f.Compression = rest, Zstd
	}
	if strings.HasSuffix(name, ".aws") {
		f.Container = AWS
		return f, true
	}
	return f, strings.HasSuffix(name, ".tap")
}

// A Writer streams blocks to an image, holding none of them.
type Writer struct{ image *image.Writer }

// NewWriter starts an image on w.
func NewWriter(w io.Writer, f Format) *Writer {
	return &Writer{image.NewWriter(w, image.Container(f.Container), image.Compression(f.Compression))}
}

// Write adds a block.
func (w *Writer) Write(b Block) error { return w.image.Write(image.Block(b)) }

// Close finishes the image, and leaves the underlying writer open.
func (w *Writer) Close() error { return w.image.Close() }
