package image

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// A Compression is the wrapping of an image file.
type Compression uint8

const (
	Plain Compression = iota
	Gzip
	Zstd
)

func (c Compression) String() string { return [...]string{"none", "gzip", "zstd"}[c] }

const (
	gzipMagic = "\x1f\x8b\x08"
	zstdMagic = "\x28\xb5\x2f\xfd"
	// A zstd file may open with a frame to be skipped, whose first byte is 5x.
	skipMagic = "\x2a\x4d\x18"

	bufferSize = 1 << 17 // room to look past the longest AWS block
	maxWindow  = 32 << 20
)

var errTooLarge = fmt.Errorf("the image is larger than the limit of %d GiB", maxImage>>30)

// A stream is an image's bytes after decompression. Going back in a
// compressed one means starting it again.
type stream struct {
	src         io.ReaderAt
	size        int64
	compression Compression
	buf         *bufio.Reader
	at          int64
}

func newStream(src io.ReaderAt, size int64) (*stream, error) {
	var head [4]byte
	n, err := src.ReadAt(head[:min(size, 4)], 0)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	s := &stream{src: src, size: size, buf: bufio.NewReaderSize(nil, bufferSize)}
	switch magic := head[:n]; {
	case bytes.HasPrefix(magic, []byte(gzipMagic)):
		s.compression = Gzip
	case string(magic) == zstdMagic, n == 4 && magic[0]>>4 == 5 && string(magic[1:]) == skipMagic:
		s.compression = Zstd
	}
	return s, s.restart(0)
}

// restart opens the source afresh: at the offset if it is plain, else at 0.
func (s *stream) restart(at int64) error {
	if s.compression != Plain {
		at = 0
	}
	var r io.Reader = io.NewSectionReader(s.src, at, s.size-at)
	var err error
	switch s.compression {
	case Gzip:
		r, err = gzip.NewReader(r)
	case Zstd:
		// With a concurrency of one there is no goroutine, and nothing to close.
		r, err = zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	}
	if err != nil {
		return s.explain(err)
	}
	s.buf.Reset(&explained{r: r, s: s})
	s.at = at
	return nil
}

// explained keeps a decompressor's complaints apart from the image's own end.
// It repeats them, so that looking ahead cannot swallow one.
type explained struct {
	r   io.Reader
	s   *stream
	err error
}

func (e *explained) Read(p []byte) (n int, err error) {
	if e.err != nil {
		return 0, e.err
	}
	if n, e.err = e.r.Read(p); e.err != nil && e.err != io.EOF {
		e.err = e.s.explain(e.err)
	}
	return n, e.err
}

func (s *stream) explain(err error) error {
	switch {
	case s.compression == Plain:
		return err
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return fmt.Errorf("the %s data is cut short", s.compression)
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("the zstd data needs a window above the limit of %d MiB: decompress it first", maxWindow>>20)
	}
	return fmt.Errorf("the %s data is corrupt (%v)", s.compression, err)
}

// seek goes to an offset that has been reached before.
func (s *stream) seek(to int64) error {
	far := s.compression == Plain && to-s.at > int64(s.buf.Buffered())
	if to < s.at || far {
		if err := s.restart(to); err != nil {
			return err
		}
	}
	for s.at < to {
		n, err := s.buf.Discard(int(min(to-s.at, bufferSize)))
		s.at += int64(n)
		if err != nil {
			return err
		}
	}
	return nil
}

// peek returns the next n bytes, or all that remain.
func (s *stream) peek(n int) ([]byte, error) {
	p, err := s.buf.Peek(n)
	if err == io.EOF {
		err = nil
	}
	if s.at+int64(len(p)) > maxImage {
		err = errTooLarge
	}
	return p, err
}

// skip passes n bytes that peek has shown.
func (s *stream) skip(n int) {
	n, _ = s.buf.Discard(n)
	s.at += int64(n)
}

// take appends the next n bytes to dst, or all that remain. It grows dst only
// as they arrive, so that a false length costs nothing.
func (s *stream) take(dst []byte, n int) ([]byte, error) {
	for n > 0 {
		p, err := s.peek(min(n, max(s.buf.Buffered(), 1)))
		if err != nil || len(p) == 0 {
			return dst, err
		}
		dst = append(dst, p...)
		s.skip(len(p))
		n -= len(p)
	}
	return dst, nil
}
