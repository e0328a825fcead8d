package disk

import (
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// A Kind says how a file's blocks are organised. The values are stored.
type Kind uint8

const (
	Sequential Kind = iota
	Relative
	Indexed
	Database
)

func (k Kind) String() string {
	return [...]string{"sequential", "relative", "indexed", "database"}[min(k, Database)]
}

// A Label describes the contents of a file. The lengths and flags cover every
// record written since the file was last empty.
type Label struct {
	Kind     Kind        `json:"kind"`
	Code     charset.Set `json:"code"` // of the first record
	Words    int64       `json:"words"`
	Last     int         `json:"last"` // words of the last record, with its header
	Records  int64       `json:"records"`
	Shortest int         `json:"shortest"` // in characters
	Longest  int         `json:"longest"`
	Uneven   bool        `json:"uneven"` // some records are trimmed, or of another code
}

// Sectors returns the length of the file in sectors.
func (l Label) Sectors() int64 { return (l.Words + sectorWords - 1) / sectorWords }

// A File is a file on disk. It is a file.File while it is Sequential; the
// other kinds are used through a Cache. It may pass from one task to another.
type File struct {
	sys    *System
	label  Label
	blocks []address
	at     position
	buf    *buffers // nil while the file is idle
	window int      // words in each buffer

	claim    *claim // set while the file is attached
	readOnly bool
	touched  bool  // read or written since it was attached
	changed  bool  // written since it was attached or last kept
	spoilt   error // why the contents can no longer be trusted
}

// NewFile returns an empty file. It takes no space until it is written.
func (s *System) NewFile() *File { return &File{sys: s, window: bufferBlocks * BlockWords} }

// NewRun returns an empty file that needs only RunWords of buffers.
func (s *System) NewRun() *File { return &File{sys: s, window: RunWords / 2} }

// RunWords is the memory that a file from NewRun takes while it is in use.
const RunWords = 2 * BlockWords

// Label describes the file.
func (f *File) Label() Label { return f.label }

// Writable returns nil, or the reason why the file may not be written.
func (f *File) Writable() error {
	if f.readOnly {
		return errors.New("it is attached for reading only; ATTACH it with /M=W")
	}
	return nil
}

// Spoil marks the contents as unsound, so that they are neither read nor kept.
func (f *File) Spoil(cause error) error {
	if f.spoilt == nil {
		f.spoilt = cause
	}
	return cause
}

// Truncate makes f an empty sequential file.
func (f *File) Truncate(t *task.Task) error {
	if err := f.Writable(); err != nil {
		return err
	}
	f.empty(t)
	f.touched, f.changed = true, true
	return nil
}

func (f *File) empty(t *task.Task) {
	f.idle(t)
	f.sys.drop(f.blocks...)
	f.blocks, f.label, f.at, f.spoilt = nil, Label{}, position{}, nil
}

// Take gives f the contents of from, which is left empty. Both are rewound.
func (f *File) Take(t *task.Task, from *File) error {
	if err := from.Rewind(t); err != nil {
		return err
	}
	if err := f.Truncate(t); err != nil {
		return err
	}
	f.blocks, f.label = from.blocks, from.label
	from.blocks, from.label = nil, Label{}
	return nil
}

// Twin returns a file that reads what f now holds, with a position of its own.
func (f *File) Twin(t *task.Task) (*File, error) {
	if err := f.flush(t); err != nil {
		return nil, err
	}
	g := f.sys.NewFile()
	g.share(f.label, f.blocks)
	g.readOnly, f.touched = true, true
	return g, nil
}

// share gives an empty file contents that another has too.
func (f *File) share(label Label, blocks []address) {
	f.label, f.blocks = label, slices.Clone(blocks)
	f.sys.hold(blocks...)
}

// Release frees the file. With keep, an attached file is first made durable.
func (f *File) Release(t *task.Task, keep bool) error {
	var err error
	if keep {
		err = f.Keep(t)
	}
	f.empty(t)
	f.detach()
	return err
}

func (f *File) detach() {
	if f.claim != nil {
		f.sys.locks.release(f.claim)
		f.claim, f.readOnly = nil, false
	}
}

// extend allocates blocks until the file has n.
func (f *File) extend(n int) error {
	for len(f.blocks) < n {
		near := nowhere
		if len(f.blocks) > 0 {
			near = f.blocks[len(f.blocks)-1]
		}
		a, err := f.sys.allocate(near)
		if err != nil {
			return err
		}
		f.blocks = append(f.blocks, a)
	}
	return nil
}

// trim frees the blocks past the end of the data.
func (f *File) trim() {
	if n := blocksFor(f.label.Words); n < len(f.blocks) {
		f.sys.drop(f.blocks[n:]...)
		f.blocks = f.blocks[:n]
	}
}

// own gives the file a block of its own in place of a shared one. The caller
// has the contents in memory, and will write them.
func (f *File) own(n int) error {
	old := f.blocks[n]
	if f.sys.slot(old).refs == 1 {
		return nil
	}
	a, err := f.sys.allocate(f.blocks[max(n-1, 0)])
	if err != nil {
		return err
	}
	f.blocks[n] = a
	f.sys.drop(old)
	return nil
}

func blocksFor(words int64) int { return int((words + BlockWords - 1) / BlockWords) }

func wholeSectors(words int) int { return (words + sectorWords - 1) &^ (sectorWords - 1) }

// duplicate copies the blocks of a file, through memory, to a new one.
func (s *System) duplicate(t *task.Task, label Label, blocks []address) (*File, error) {
	f := s.NewFile()
	f.label = label
	err := f.extend(len(blocks))
	if err == nil {
		err = f.fill(t, blocks)
	}
	if err != nil {
		f.empty(t)
		return nil, err
	}
	f.idle(t)
	return f, nil
}

// fill reads each buffer from blocks while the one before it is being written.
func (f *File) fill(t *task.Task, blocks []address) error {
	f.wake()
	for n := 0; n < len(blocks); n += bufferBlocks {
		b := &f.buf.pair[n/bufferBlocks%2]
		words := b.words[:f.extent(int64(n)*BlockWords)]
		if err := errors.Join(f.sys.await(t, &b.request), t.Interrupted()); err != nil {
			return err
		}
		f.sys.start(t, &b.request, false, blocks[n:], words)
		if err := f.sys.await(t, &b.request); err != nil {
			return err
		}
		f.sys.start(t, &b.request, true, f.blocks[n:], words)
	}
	return f.drain(t)
}

func (f *File) needSequential() error {
	if f.spoilt == nil && f.label.Kind != Sequential {
		return fmt.Errorf("its organization is %s, not sequential", f.label.Kind)
	}
	return f.spoilt
}
