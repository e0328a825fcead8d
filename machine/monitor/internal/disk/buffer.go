package disk

import (
	"errors"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	bufferBlocks = 4
	maxSpare     = 64 // buffers of idle files that are kept for the next
	noBase       = -1
)

// A buffer holds one window of a sequential file.
type buffer struct {
	words   []word.Word
	base    int64 // the place of words[0] in the file, or noBase
	dirty   bool
	request request
}

// buffers are what a sequential file needs while it is in use. The program
// works in one buffer while the other is read ahead or written behind.
type buffers struct {
	pair       [2]buffer
	cur, other *buffer
	joined     []word.Word // a record that spans windows
	memory     [2 * bufferBlocks * BlockWords]word.Word
}

// wake gives f its buffers.
func (f *File) wake() {
	if n := len(f.sys.spare); n > 0 {
		f.buf, f.sys.spare = f.sys.spare[n-1], f.sys.spare[:n-1]
	} else {
		f.buf = new(buffers)
	}
	for i := range f.buf.pair {
		f.buf.pair[i] = buffer{words: f.buf.memory[i*f.window:][:f.window], base: noBase}
	}
	f.buf.cur, f.buf.other = &f.buf.pair[0], &f.buf.pair[1]
	f.touched = true
}

// idle gives up the buffers, and whatever in them has not been written.
func (f *File) idle(t *task.Task) {
	if f.buf == nil {
		return
	}
	_ = f.drain(t) // a failure is remembered in f.spoilt
	if len(f.sys.spare) < maxSpare {
		f.buf.joined = nil
		f.sys.spare = append(f.sys.spare, f.buf)
	}
	f.buf = nil
}

// drain waits for the transfers in progress.
func (f *File) drain(t *task.Task) error {
	return errors.Join(f.settle(t, f.buf.cur), f.settle(t, f.buf.other))
}

func (f *File) settle(t *task.Task, b *buffer) error {
	if err := f.sys.await(t, &b.request); err != nil {
		b.base = noBase
		return f.Spoil(err)
	}
	return nil
}

// flush puts all that has been written on the disk.
func (f *File) flush(t *task.Task) error {
	if f.buf != nil && f.spoilt == nil {
		f.writeBehind(t)
		if err := f.drain(t); err != nil {
			return err
		}
		f.trim()
	}
	return f.spoilt
}

// extent returns how many words of the window at base are on the disk.
func (f *File) extent(base int64) int {
	return wholeSectors(int(min(int64(f.window), f.label.Words-base)))
}

func (f *File) writeBehind(t *task.Task) {
	b := f.buf.cur
	if !b.dirty {
		return
	}
	n := f.extent(b.base)
	clear(b.words[min(f.label.Words-b.base, int64(n)):n])
	f.sys.start(t, &b.request, true, f.blocks[b.base/BlockWords:], b.words[:n])
	b.dirty = false
}

func (f *File) fetch(t *task.Task, b *buffer, base int64) {
	b.base = base
	if base < f.label.Words {
		f.sys.start(t, &b.request, false, f.blocks[base/BlockWords:], b.words[:f.extent(base)])
	}
}

// view returns the buffer's words from a place in the file to the end of its window.
func (f *File) view(t *task.Task, at int64) ([]word.Word, error) {
	if f.buf == nil {
		f.wake()
	}
	base := at &^ int64(f.window-1)
	if f.buf.cur.base != base {
		if err := f.slide(t, base); err != nil {
			return nil, err
		}
	}
	return f.buf.cur.words[at-base:], nil
}

// slide moves to the window at base, and reads ahead if it is moving forward.
func (f *File) slide(t *task.Task, base int64) error {
	b := f.buf
	forward := base > b.cur.base
	f.writeBehind(t)
	b.cur, b.other = b.other, b.cur
	if err := f.settle(t, b.cur); err != nil {
		return err
	}
	if b.cur.base != base {
		f.fetch(t, b.cur, base)
	}
	if next := base + int64(f.window); forward && next < f.label.Words && b.other.request.n == 0 && b.other.base != next {
		f.fetch(t, b.other, next)
	}
	return f.settle(t, b.cur)
}

// get returns n words from a place in the file.
func (f *File) get(t *task.Task, at int64, n int) ([]word.Word, error) {
	if n == 0 {
		return nil, nil
	}
	words, err := f.view(t, at)
	if err != nil {
		return nil, err
	}
	if n <= len(words) {
		return words[:n:n], nil
	}
	joined := append(f.buf.joined[:0], words...)
	for len(joined) < n {
		if words, err = f.view(t, at+int64(len(joined))); err != nil {
			return nil, err
		}
		joined = append(joined, words[:min(len(words), n-len(joined))]...)
	}
	f.buf.joined = joined
	return joined, nil
}

// put stores words at a place in the file, whose blocks have been allocated.
func (f *File) put(t *task.Task, at int64, words []word.Word) error {
	for len(words) > 0 {
		room, err := f.view(t, at)
		if err == nil && !f.buf.cur.dirty {
			err = f.soil()
		}
		if err != nil {
			return f.Spoil(err)
		}
		n := copy(room, words)
		at, words = at+int64(n), words[n:]
		f.label.Words = max(f.label.Words, at)
	}
	return nil
}

// soil prepares the current window for being changed.
func (f *File) soil() error {
	first := int(f.buf.cur.base / BlockWords)
	for n := first; n < min(first+f.window/BlockWords, len(f.blocks)); n++ {
		if err := f.own(n); err != nil {
			return err
		}
	}
	f.buf.cur.dirty, f.changed = true, true
	return nil
}
