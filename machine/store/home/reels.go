package home

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"

	"github.com/greenbar-sim/greenbar/machine/store"
)

const (
	reelsFolder = "reels"
	draftSuffix = ".new"

	// largestPlain is the most bytes of a reel that is kept uncompressed, so
	// that any emulator can mount it as it is.
	largestPlain = 8 << 20
)

// A reelRecord is what the store knows of a reel's file.
type reelRecord struct {
	Draft      string `json:"draft"` // the file is NAME.Draft.new until it is renamed
	Compressed bool   `json:"compressed"`
	Size       int64  `json:"size"`
	CRC        uint32 `json:"crc32c"`
}

func (r reelRecord) draft(name string) string {
	return name + "." + filepath.Base(r.Draft) + draftSuffix
}

func (r reelRecord) file(name string) string {
	if r.Compressed {
		return name + ".tap.zst"
	}
	return name + ".tap"
}

// measure sets the record's size and checksum from the whole of f.
func (r *reelRecord) measure(f *os.File) (err error) {
	sum := crc32.New(crc32.MakeTable(crc32.Castagnoli))
	r.Size, err = io.Copy(sum, io.NewSectionReader(f, 0, 1<<62))
	r.CRC = sum.Sum32()
	return err
}

func (r reelRecord) reader(f *os.File) (io.ReadCloser, error) {
	if !r.Compressed {
		return f, nil
	}
	z, err := zstd.NewReader(f, zstd.WithDecoderConcurrency(1))
	if err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return struct {
		io.Reader
		io.Closer
	}{z, f}, nil
}

// parseReelKey also refuses names that would lead out of the home.
func parseReelKey(key string) (folder, name string, ok bool) {
	folder, _, _ = strings.Cut(key, "/")
	name, ok = strings.CutPrefix(key, folder+reelPart)
	return folder, name, ok && store.CheckReelName(name) == nil && escape(unescape(folder)) == folder
}

func (h *Home) reelRecord(folder, name string) (r reelRecord, err error) {
	data, err := h.get(folder + reelPart + name)
	if err == nil && (json.Unmarshal(data, &r) != nil || store.CheckReelName(name) != nil) {
		err = h.damaged("reel "+name, "its record is malformed")
	}
	return r, err
}

// openReel checks all of a reel's file, as a job may stop before its end.
func (h *Home) openReel(folder, name string) (*os.File, reelRecord, error) {
	want, err := h.reelRecord(folder, name)
	if err != nil {
		return nil, want, err
	}
	shown := filepath.Join(folder, reelsFolder, want.file(name))
	f, err := os.Open(h.path(folder, reelsFolder, want.draft(name)))
	if err != nil {
		f, err = os.Open(h.path(shown))
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, want, h.damaged("reel "+shown, "the file is missing")
	} else if err != nil {
		return nil, want, h.wrap(err)
	}
	got := want
	if err = h.wrap(got.measure(f)); err == nil && got != want {
		err = h.damaged("reel "+shown, "its checksum is wrong")
	}
	if err != nil {
		return nil, want, errors.Join(err, f.Close())
	}
	return f, want, nil
}

// draftReel writes a reel under a draft name, and returns its record. For no
// image it returns nil.
func (h *Home) draftReel(folder, name string, image store.Reel) ([]byte, error) {
	if image == nil {
		return nil, nil
	}
	dir, record := h.path(folder, reelsFolder), reelRecord{Draft: strings.ToLower(rand.Text()[:12])}
	err := os.MkdirAll(dir, 0o777)
	if err == nil {
		err = writeFile(filepath.Join(dir, record.draft(name)), func(f *os.File) error {
			w := &reelWriter{out: bufio.NewWriterSize(f, 1<<16)}
			if err := errors.Join(image(w), w.finish()); err != nil {
				return err
			}
			record.Compressed = w.encoder != nil
			return record.measure(f)
		})
	}
	if err != nil {
		return nil, h.wrap(fmt.Errorf("reel %s: %w", name, err))
	}
	for _, d := range []string{dir, h.path(folder), h.dir} {
		syncDir(d)
	}
	return json.Marshal(record)
}

// A reelWriter holds an image back until it knows whether to compress it.
type reelWriter struct {
	out     *bufio.Writer
	held    bytes.Buffer
	encoder *zstd.Encoder
}

func (w *reelWriter) Write(p []byte) (n int, err error) {
	if w.encoder == nil {
		if w.held.Len()+len(p) <= largestPlain {
			return w.held.Write(p)
		}
		w.encoder, err = zstd.NewWriter(w.out, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1))
		if err == nil {
			_, err = w.held.WriteTo(w.encoder)
		}
		if err != nil {
			return 0, err
		}
	}
	return w.encoder.Write(p)
}

func (w *reelWriter) finish() (err error) {
	if w.encoder != nil {
		err = w.encoder.Close()
	} else {
		_, err = w.held.WriteTo(w.out)
	}
	if err != nil {
		return err
	}
	return w.out.Flush()
}

// tidyReels finishes what a killed process left undone.
func (h *Home) tidyReels() {
	entries, _ := os.ReadDir(h.dir)
	for _, e := range entries {
		if e.IsDir() && !h.db.IsReadOnly() {
			h.settleDrafts(e.Name())
		}
	}
}

// settleDrafts renames the drafts that have been committed, and removes the
// others. A failure here loses nothing, since openReel looks for a draft first.
func (h *Home) settleDrafts(folder string) {
	dir := h.path(folder, reelsFolder)
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		name, _, _ := strings.Cut(e.Name(), ".")
		if !strings.HasSuffix(e.Name(), draftSuffix) || store.CheckReelName(name) != nil {
			continue
		}
		var record reelRecord
		if h.keys[folder+reelPart+name] {
			var err error
			if record, err = h.reelRecord(folder, name); err != nil {
				continue
			}
		}
		if record.draft(name) != e.Name() {
			_ = os.Remove(filepath.Join(dir, e.Name()))
			continue
		}
		h.removeReel(folder, name, record.file(name))
		_ = os.Rename(filepath.Join(dir, e.Name()), filepath.Join(dir, record.file(name)))
	}
}

// removeReel removes a reel's files, but for one that is about to be replaced.
func (h *Home) removeReel(folder, name, except string) {
	for _, r := range []reelRecord{{}, {Compressed: true}} {
		if r.file(name) != except {
			_ = os.Remove(h.path(folder, reelsFolder, r.file(name)))
		}
	}
}
