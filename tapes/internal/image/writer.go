package image

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// A Writer streams blocks to an image.
type Writer struct {
	container  Container
	buf        *bufio.Writer
	compressor io.WriteCloser
	previous   int // the length of the last AWS segment
}

// NewWriter starts an image on w.
func NewWriter(w io.Writer, container Container, compression Compression) *Writer {
	iw := &Writer{container: container}
	switch compression {
	case Gzip:
		iw.compressor = gzip.NewWriter(w)
	case Zstd:
		// Only a bad option can fail.
		iw.compressor, _ = zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<20),
			zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithZeroFrames(true))
	}
	if iw.compressor != nil {
		w = iw.compressor
	}
	iw.buf = bufio.NewWriterSize(w, 1<<16)
	return iw
}

// Check refuses a block that no image could hold.
func Check(b Block) error {
	switch {
	case b.Mark && (b.Bad || len(b.Data) > 0):
		return errors.New("a tape mark holds no data")
	case !b.Mark && !b.Bad && len(b.Data) == 0:
		return errors.New("a block must have at least one frame")
	case len(b.Data) > MaxBlock:
		return fmt.Errorf("a block of %d frames is over the limit of %d", len(b.Data), MaxBlock)
	}
	return nil
}

// Write adds a block.
func (w *Writer) Write(b Block) error {
	if err := Check(b); err != nil {
		return err
	}
	if w.container == AWS {
		return w.writeAWS(b)
	}
	length := uint32(len(b.Data))
	if b.Bad {
		length |= simhBad
	}
	// The buffer's first error comes back from each later write.
	_, err := w.buf.Write(binary.LittleEndian.AppendUint32(w.buf.AvailableBuffer(), length))
	if b.Mark {
		return err
	}
	w.buf.Write(b.Data)
	if length&1 != 0 {
		w.buf.WriteByte(0)
	}
	_, err = w.buf.Write(binary.LittleEndian.AppendUint32(w.buf.AvailableBuffer(), length))
	return err
}

func (w *Writer) writeAWS(b Block) error {
	if b.Bad {
		return errors.New("an AWS image cannot flag a record as read with an error")
	}
	if b.Mark {
		return w.segment(nil, awsMark)
	}
	flags := byte(awsFirst)
	for ; len(b.Data) > awsMaxSegment; b.Data, flags = b.Data[awsMaxSegment:], 0 {
		if err := w.segment(b.Data[:awsMaxSegment], flags); err != nil {
			return err
		}
	}
	return w.segment(b.Data, flags|awsLast)
}

func (w *Writer) segment(data []byte, flags byte) error {
	h := binary.LittleEndian.AppendUint16(w.buf.AvailableBuffer(), uint16(len(data)))
	h = binary.LittleEndian.AppendUint16(h, uint16(w.previous))
	w.buf.Write(append(h, flags, 0))
	w.previous = len(data)
	_, err := w.buf.Write(data)
	return err
}

// Close finishes the image, and leaves the underlying writer open.
func (w *Writer) Close() error {
	err := w.buf.Flush()
	if w.compressor != nil && err == nil {
		err = w.compressor.Close()
	}
	return err
}
