package monitor

import (
	"errors"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// binaryRecordWords is the size of the records of object and rollout files.
const binaryRecordWords = 510

func binaryRecord(words []word.Word) file.Record {
	return file.Record{Binary: true, Length: len(words) * charset.Display.PerWord(), Words: words}
}

func writeWords(t *task.Task, f file.File, words []word.Word) error {
	for part := range slices.Chunk(words, binaryRecordWords) {
		if err := f.Write(t, binaryRecord(part)); err != nil {
			return err
		}
	}
	return nil
}

// swap writes a job's field to a rollout file.
func (m *Monitor) swap(t *task.Task, words []word.Word) (func(*task.Task) ([]word.Word, error), error) {
	f, size := m.disks.NewFile(), len(words)
	if err := errors.Join(writeWords(t, f, words), f.Rewind(t)); err != nil {
		return nil, errors.Join(err, f.Release(t, false))
	}
	return func(t *task.Task) ([]word.Word, error) {
		words := make([]word.Word, 0, size)
		for {
			r, err := f.Read(t)
			if err != nil || r.Mark == file.EOI {
				return words, errors.Join(err, f.Release(t, false))
			}
			words = append(words, r.Words...)
		}
	}, nil
}
