package record

import (
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/sorter"
)

// A connector joins a FIT to a file. It applies the rules that all
// organizations share: which operations each open mode allows, and in what order.
type connector struct {
	*Manager
	*fit
	mode      abi.Function
	records   records // nil while the file is closed
	sorter    *sorter.Sorter
	returning bool // the sort's input has ended
	afterRead bool // the last operation was a successful READ
	lost      bool // there is no next record
}

// records is an open file of some organization. A method may return a
// condition below 10 together with its result.
type records interface {
	next() (layout.Text, error)
	write(x layout.Text) error
	rewrite(x layout.Text) error
	close(rewind bool) error
}

// keyed is a relative or an indexed file. It takes keys from the program.
type keyed interface {
	read() (layout.Text, error)
	start(f abi.Function) error
	delete() error
}

func (c *connector) reading() bool { return c.mode == abi.OpenInput || c.mode == abi.OpenReversed }

// notOpen explains that the file is not open in one of the needed modes.
func (c *connector) notOpen(status int, needed string) error {
	if c.records == nil {
		return condition{status, "the file is not open"}
	}
	mode := [...]string{"INPUT", "OUTPUT", "I-O", "EXTEND", "INPUT"}[c.mode]
	return condition{status, fmt.Sprintf("the file is open for %s, not %s", mode, needed)}
}

func (c *connector) open(mode abi.Function, rewind bool) error {
	c.task.Charge(cost.Open, 1)
	switch {
	case c.records != nil:
		return condition{41, "the file is already open"}
	case slices.Contains(c.locked, c.at):
		return condition{38, "the file has been closed WITH LOCK"}
	case len(c.files) >= maxOpen:
		return fmt.Errorf("a program may have at most %d files open", maxOpen)
	}
	c.mode = mode
	if other := c.rival(); other != nil && !(other.reading() && c.reading()) {
		return condition{61, fmt.Sprintf("the same local file is open as %s", other.describe())}
	}
	var result error
	if c.job.Files.Lookup(c.name) == nil && mode != abi.OpenOutput && !file.IsStream(c.name) {
		if !c.optional {
			return condition{35, fmt.Sprintf("the job has no local file %s; write it first, GET or ATTACH it, or give greenbar cobol --file", c.name)}
		}
		if result = (condition{5, "the optional file is absent"}); c.reading() {
			c.records, c.files = absent{}, append(c.files, c)
			return result
		}
	}
	r, err := c.connect(rewind)
	if !succeeded(err) {
		return err
	}
	c.records, c.files = r, append(c.files, c)
	if result == nil {
		result = err
	}
	return result
}

// rival returns another open connector of the same disk or tape file, or nil.
func (c *connector) rival() *connector {
	i := slices.IndexFunc(c.files, func(d *connector) bool {
		return d.name == c.name && d.records != nil && d.records != records(absent{})
	})
	if i < 0 || file.IsStream(c.name) {
		return nil
	}
	return c.files[i]
}

func (c *connector) connect(rewind bool) (records, error) {
	f, err := c.job.Files.Open(c.name)
	if err != nil {
		return nil, condition{37, err.Error()}
	}
	if w, ok := f.(interface{ Writable() error }); ok && !c.reading() {
		if err := w.Writable(); err != nil {
			return nil, condition{37, err.Error()}
		}
	}
	kind := [...]disk.Kind{disk.Sequential, disk.Relative, disk.Indexed}[c.organization]
	d, onDisk := f.(*disk.File)
	if onDisk && c.mode != abi.OpenOutput && d.Label().Words > 0 && d.Label().Kind != kind {
		return nil, condition{39, fmt.Sprintf("the file's organization is %s, and the program says %s", d.Label().Kind, kind)}
	}
	switch {
	case kind == disk.Sequential:
		return c.openSequential(f, rewind)
	case !onDisk || file.IsStream(c.name):
		return nil, condition{37, fmt.Sprintf("%s files must be on disk, and %s is not", kind, c.name)}
	case c.mode == abi.OpenReversed:
		return nil, condition{37, "only a sequential file can be opened REVERSED"}
	case d.Label().Words == 0 && c.reading():
		return absent{}, nil
	case kind == disk.Relative:
		return c.openRelative(d)
	}
	return c.openIndexed(d)
}

func (c *connector) close(f abi.Function) error {
	c.task.Charge(cost.Open, 1)
	if c.records == nil {
		return c.notOpen(42, "")
	}
	s, _ := c.records.(*sequential)
	noReel := condition{7, "the file is not on a reel"}
	switch {
	case f == abi.CloseReel && s != nil && s.onReel():
		return s.nextReel()
	case f == abi.CloseReel:
		return noReel
	case f == abi.CloseLock:
		c.locked = append(c.locked, c.at)
	}
	err := c.disconnect(f != abi.CloseNoRewind)
	if err == nil && f == abi.CloseNoRewind && (s == nil || !s.onReel()) {
		return noReel
	}
	return err
}

// disconnect closes the file, if it is open, and forgets the FIT.
func (c *connector) disconnect(rewind bool) (err error) {
	c.files = slices.DeleteFunc(c.files, func(d *connector) bool { return d == c })
	if c.sorter != nil {
		c.sorter.Close()
	}
	if c.records != nil {
		err = c.records.close(rewind)
	}
	c.records, c.sorter = nil, nil
	return err
}

var errNoKeys = errors.New("a sequential file has no keys")

func (c *connector) read(f abi.Function) error {
	var x layout.Text
	var err error
	switch k, hasKeys := c.records.(keyed); {
	case c.records == nil || c.mode == abi.OpenOutput || c.mode == abi.OpenExtend:
		return c.notOpen(47, "INPUT or I-O")
	case f == abi.ReadKeyed && !hasKeys:
		return errNoKeys
	case f == abi.ReadKeyed:
		x, err = k.read()
	case c.lost:
		return condition{46, "there is no next record, because the last READ or START failed or met the end"}
	default:
		x, err = c.records.next()
	}
	if c.lost = !succeeded(err); c.lost {
		return err
	}
	c.afterRead = true
	c.charge(len(x.Words))
	if fault := c.deliver(x); fault != nil {
		return fault
	}
	return err
}

func (c *connector) write() error {
	inOrder := c.access == abi.SequentialAccess && c.name != file.Console && c.name != file.Terminal
	if c.records == nil || c.reading() || c.mode == abi.OpenIO && inOrder {
		if inOrder {
			return c.notOpen(48, "OUTPUT or EXTEND")
		}
		return c.notOpen(48, "OUTPUT or I-O")
	}
	x, err := c.outgoing()
	if err != nil {
		return err
	}
	c.charge(len(x.Words))
	return c.records.write(x)
}

func (c *connector) update(f abi.Function, afterRead bool) error {
	switch k, hasKeys := c.records.(keyed); {
	case c.records == nil || c.mode != abi.OpenIO:
		return c.notOpen(49, "I-O")
	case !afterRead && (c.access == abi.SequentialAccess || !hasKeys):
		return condition{43, "it does not follow a successful READ"}
	case f == abi.Delete && !hasKeys:
		return errNoKeys
	case f == abi.Delete:
		c.charge(0)
		return k.delete()
	}
	x, err := c.outgoing()
	if err != nil {
		return err
	}
	c.charge(len(x.Words))
	return c.records.rewrite(x)
}

func (c *connector) start(f abi.Function) error {
	if c.records == nil || c.mode == abi.OpenOutput || c.mode == abi.OpenExtend {
		return c.notOpen(47, "INPUT or I-O")
	}
	k, hasKeys := c.records.(keyed)
	if !hasKeys {
		return errNoKeys
	}
	c.charge(0)
	err := k.start(f)
	c.lost = err != nil
	return err
}

func noMore() error   { return condition{10, "there are no more records"} }
func noRecord() error { return condition{23, "no record has that key"} }

// absent is a file that is open for input and has no records. The connector
// never lets it be changed.
type absent struct{}

func (absent) next() (layout.Text, error) { return layout.Text{}, noMore() }
func (absent) read() (layout.Text, error) { return layout.Text{}, noRecord() }
func (absent) start(abi.Function) error   { return noRecord() }
func (absent) write(layout.Text) error    { return errors.ErrUnsupported }
func (absent) rewrite(layout.Text) error  { return errors.ErrUnsupported }
func (absent) delete() error              { return errors.ErrUnsupported }
func (absent) close(bool) error           { return nil }
