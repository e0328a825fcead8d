package record

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// sequential is an open sequential file, on any device.
type sequential struct {
	*connector
	file    file.File
	disk    *disk.File // the same, if it is on disk
	stream  bool
	private bool // the file is a copy, to be released at the close
	convert layout.Converter

	count    int64 // records read
	length   int   // of the last one
	ended    bool
	printing bool // a write has had an ADVANCING phrase
	page     page
}

// What a tape file offers beyond file.File.
type (
	truncater   interface{ Truncate(*task.Task) error }
	reelChanger interface{ NextReel(*task.Task) error }
)

func (c *connector) openSequential(f file.File, rewind bool) (records, error) {
	s := &sequential{connector: c, file: f, stream: file.IsStream(c.name), convert: layout.Converter{To: c.code}}
	if !c.reading() {
		if err := s.openPage(); err != nil {
			return nil, err
		}
	}
	if s.stream {
		return s, s.checkStream()
	}
	if c.mode != abi.OpenExtend {
		c.job.Unread = slices.DeleteFunc(c.job.Unread, func(name string) bool { return name == c.name })
	}
	s.disk, _ = f.(*disk.File)
	s.convert.Lenient = s.disk == nil // as a tape controller's conversion table is
	if s.disk == nil && c.mode == abi.OpenIO {
		return nil, condition{37, "only a file on disk can be opened I-O"}
	}
	if c.rival() != nil {
		if s.disk == nil {
			return nil, condition{61, fmt.Sprintf("the same tape is open as %s", c.rival().describe())}
		}
		twin, err := s.disk.Twin(c.task)
		if err != nil {
			return nil, err
		}
		s.file, s.disk, s.private = twin, twin, true
	}
	if err := s.position(rewind || s.disk != nil); err != nil {
		return nil, err
	}
	if !rewind && s.disk != nil {
		return s, condition{7, "the file is not on a reel"}
	}
	return s, nil
}

func (s *sequential) checkStream() error {
	switch {
	case s.mode == abi.OpenReversed:
		return condition{37, s.name + " cannot be read backwards"}
	case s.name == file.Input && s.mode != abi.OpenInput:
		return condition{37, "INPUT is the job's cards, and can only be read"}
	case (s.name == file.Output || s.name == file.Punch) && (s.mode == abi.OpenInput || s.mode == abi.OpenIO):
		return condition{37, s.name + " can only be written"}
	}
	return nil
}

// position moves to where the open mode begins.
func (s *sequential) position(rewind bool) error {
	if s.mode == abi.OpenOutput && s.disk != nil {
		return s.disk.Truncate(s.task)
	}
	if rewind {
		if err := s.file.Rewind(s.task); err != nil {
			return err
		}
	}
	switch s.mode {
	case abi.OpenOutput:
		if f, ok := s.file.(truncater); ok && rewind {
			return f.Truncate(s.task)
		}
	case abi.OpenIO:
		return s.even()
	case abi.OpenExtend:
		return s.seekEnd()
	case abi.OpenReversed:
		if s.disk == nil {
			copied, err := s.disks.Spool(s.task, s.file)
			if err != nil {
				return err
			}
			s.file, s.disk, s.private = copied, copied, true
		}
		s.disk.SkipToEnd()
	}
	return nil
}

// seekEnd moves past the last record, but not past the separators that follow it.
func (s *sequential) seekEnd() error {
	if s.disk == nil {
		return s.seekEndOfTape()
	}
	s.disk.SkipToEnd()
	for {
		r, err := s.disk.ReadBack(s.task)
		if err != nil || r.Mark == file.EOI {
			return err
		}
		if r.Mark == file.Data {
			_, err = s.disk.Read(s.task)
			return err
		}
	}
}

// seekEndOfTape goes over the tape again if an end of file follows its last
// record, since no READ would find what was written after that.
func (s *sequential) seekEndOfTape() error {
	passed, data, closed := 0, 0, false
	for {
		r, err := s.file.Read(s.task)
		if err != nil || r.Mark == file.EOI && !closed {
			return err
		} else if r.Mark == file.EOI {
			break
		}
		if passed++; r.Mark == file.Data {
			data = passed
		}
		closed = r.Mark == file.EOF || closed && r.Mark != file.Data
	}
	err := s.file.Rewind(s.task)
	for ; data > 0 && err == nil; data-- {
		_, err = s.file.Read(s.task)
	}
	return err
}

// skipTo reads past the next separator that is at least as strong as mark.
func (s *sequential) skipTo(mark file.Mark) error {
	for {
		if r, err := s.file.Read(s.task); err != nil || r.Mark >= mark {
			return err
		}
	}
}

// even rewrites a file of cards, or of another code, as records of the
// program's code and at least its length, so that each can be changed in place.
func (s *sequential) even() error {
	if l := s.disk.Label(); l.Records == 0 || !l.Uneven && l.Code == s.code && l.Shortest >= s.min {
		return nil
	}
	evened := s.disks.NewFile()
	var err error
	for err == nil {
		var r file.Record
		if r, err = s.disk.Read(s.task); err != nil || r.Mark == file.EOI {
			break
		}
		if r.Mark == file.Data {
			var x layout.Text
			x, err = s.text(&r)
			r = file.Record{Code: s.code, Spacing: r.Spacing, Length: max(x.Length, s.min)}
			s.buffer = layout.Pad(s.buffer[:0], s.code, x, r.Length)
			r.Words = s.buffer
			s.charge(len(r.Words))
		}
		err = errors.Join(err, evened.Write(s.task, r))
	}
	if s.count = 0; err == nil {
		err = s.disk.Take(s.task, evened)
	}
	return errors.Join(err, evened.Release(s.task, false))
}

// text returns a record in the program's code.
func (s *sequential) text(r *file.Record) (layout.Text, error) {
	s.count++
	if r.Code == s.code {
		return layout.Text{Words: r.Words, Length: r.Length}, nil
	}
	s.task.Charge(cost.ConvertChar, r.Length)
	folded, blanked := s.convert.Folded, s.convert.Blanked
	x, err := s.convert.Convert(r)
	if err != nil {
		return x, fmt.Errorf("record %d, %w", s.count, err)
	}
	if s.convert.Blanked && !blanked {
		s.job.Log(fmt.Sprintf("FILE %s: CODES WITH NO GRAPHIC ARE READ AS BLANKS, FROM RECORD %d. CODE=%s KEEPS THEM.",
			s.name, s.count, strings.ToUpper(r.Code.String())))
	}
	if s.convert.Folded && !folded {
		s.job.Log(fmt.Sprintf("FILE %s: CHARACTERS THAT THE PROGRAM'S CODE LACKS ARE FOLDED, FROM RECORD %d.", s.name, s.count))
	}
	return x, nil
}

// next passes over the ends of sections, except in the job's own files.
func (s *sequential) next() (layout.Text, error) {
	for {
		var r file.Record
		var err error
		if s.mode == abi.OpenReversed {
			r, err = s.disk.ReadBack(s.task)
		} else {
			r, err = s.file.Read(s.task)
		}
		switch {
		case err != nil:
			return layout.Text{}, err
		case r.Mark == file.Data:
			return s.accept(&r)
		case s.stream || r.Mark == file.EOI || r.Mark == file.EOF && (s.mode != abi.OpenReversed || s.count > 0):
			s.ended = true
			return layout.Text{}, noMore()
		}
	}
}

func (s *sequential) accept(r *file.Record) (layout.Text, error) {
	x, err := s.text(r)
	if err != nil {
		return x, err
	}
	if r.Trimmed && x.Length > s.max {
		x.Length = max(layout.Trim(s.code, x), s.max)
	}
	if s.length = x.Length; !s.lines && (x.Length > s.max || x.Length < s.min && !r.Trimmed) {
		return x, condition{4, "the record is not of the length that the program gives"}
	}
	return x, nil
}

func (s *sequential) write(x layout.Text) error {
	spacing := abi.Spacing(s.word(abi.FITSpacing))
	if spacing > abi.BeforeChannel|abi.SpacingCount || spacing != 0 && spacing < abi.AfterLines {
		return fmt.Errorf("%o is not a way to advance the paper", spacing)
	}
	s.printing = s.printing || spacing != 0 || s.page.body > 0
	if s.disk != nil && (s.printing || s.lines) && !slices.Contains(s.job.Unread, s.name) {
		s.job.Unread = append(s.job.Unread, s.name)
	}
	if spacing == 0 && (s.printing || s.stream) {
		spacing = abi.AfterLines | 1
	}
	if n := s.get(abi.FITLength); spacing != 0 && n > 0 && n < x.Length {
		x.Length = n // a line ends with the record named, not with the record area
	}
	if s.page.body > 0 {
		return s.writeOnPage(x, spacing)
	}
	return s.put(x, spacing)
}

func (s *sequential) put(x layout.Text, spacing abi.Spacing) error {
	trimmed := s.stream || spacing != 0 && !s.variable
	if trimmed {
		x.Length = layout.Trim(s.code, x)
	}
	return s.file.Write(s.task, file.Record{
		Code: s.code, Trimmed: trimmed, Spacing: spacing, Length: x.Length, Words: x.Words[:s.code.Words(x.Length)],
	})
}

func (s *sequential) rewrite(x layout.Text) error {
	if s.disk == nil {
		return condition{49, "only a record on disk can be rewritten"}
	}
	if x.Length != s.length {
		return condition{44, fmt.Sprintf("the record has %d characters, and the one it replaces has %d", x.Length, s.length)}
	}
	return s.disk.Rewrite(s.task, x.Words)
}

func (s *sequential) onReel() bool { return !s.stream && s.disk == nil }

func (s *sequential) nextReel() error {
	if f, ok := s.file.(reelChanger); ok {
		return f.NextReel(s.task)
	}
	return nil
}

func (s *sequential) close(rewind bool) error {
	switch {
	case s.private:
		return s.disk.Release(s.task, false)
	case s.name == file.Input && !s.ended:
		return s.skipTo(file.EOR)
	case s.stream || !rewind && s.disk == nil:
		return nil
	}
	return s.file.Rewind(s.task)
}
