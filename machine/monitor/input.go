package monitor

import (
	"errors"
	"fmt"
	"time"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// cardBatch is how many cards one request of the driver reads.
const cardBatch = 32

// A jobDeck is one job's cards, up to and with a 6/7/8/9 card. The monitor
// learns of a job only from the cards that the reader reads; it keeps the deck
// to say which line of which file a card came from.
type jobDeck struct {
	deck       *decks.Deck
	first, end int           // end is where the 6/7/8/9 is, or would be
	shift      time.Duration // from the room's date to the job's
	terminal   bool          // it is the job of the user at the CRT
}

func (d jobDeck) Len() int { return d.end - d.first + 1 }

func (d jobDeck) Card(i int, dst *devices.Card) {
	card := decks.EOI.Card()
	if d.first+i < d.end {
		card = d.deck.Card(d.first + i)
	}
	*dst = toDevice(&card)
}

// origin returns the place of the job's card of the given number, from 1.
func (d jobDeck) origin(number int) decks.Origin {
	if d.deck == nil || number < 1 || d.first+number > d.end {
		return decks.Origin{}
	}
	return d.deck.Origin(d.first + number - 1)
}

// input is the card reader's side of the monitor.
type input struct {
	task   *task.Task
	loaded []jobDeck // in the hopper, or waiting for it
	reader cardStream
}

// Submit hands in a deck of jobs. Each goes into the reader now, or at the time
// that its job card gives. Blank cards between jobs are thrown away.
func (m *Monitor) Submit(deck *decks.Deck) { m.submit(deck, 0, false) }

func (m *Monitor) submit(deck *decks.Deck, shift time.Duration, terminal bool) (jobs int) {
	for first := 0; first < deck.Len(); {
		card := deck.Card(first)
		if card == (decks.Card{}) || card.Separator() == decks.EOI {
			first++
			continue
		}
		d := jobDeck{deck, first, first, shift, terminal && jobs == 0}
		for ; d.end < deck.Len(); d.end++ {
			if c := deck.Card(d.end); c.Separator() == decks.EOI {
				break
			}
		}
		first, jobs = d.end+1, jobs+1
		m.clock.At(m.arrival(&card), func() {
			m.drivers.Readers[0].Device.Load(d)
			m.input.loaded = append(m.input.loaded, d)
			m.input.task.Wake()
		})
	}
	return jobs
}

func (m *Monitor) arrival(card *decks.Card) clock.Time {
	// A fault in the card is reported when the job starts.
	job, _ := jcl.ParseJobCard(decks.JobCode(card, m.Code).Text(card), jcl.JobCard{})
	if job.ByWallClock {
		job.Arrival -= clock.Duration(m.Start.Sub(m.Start.Truncate(24 * time.Hour)))
	}
	return clock.Time(job.Arrival)
}

// A cardStream keeps the reader busy with one batch while another is spooled.
type cardStream struct {
	batches [2]struct {
		transfer task.Transfer
		cards    [cardBatch]devices.Card
		n        int
	}
	next      int  // the batch to take next
	requested bool // and it has been asked for
}

func (m *Monitor) requestCards() {
	s := &m.input.reader
	b := &s.batches[s.next]
	m.drivers.Readers[0].Read(&b.transfer, b.cards[:], &b.n)
	s.requested = true
}

// nextCards returns the next batch, which is empty if the hopper is.
func (m *Monitor) nextCards(t *task.Task) ([]devices.Card, error) {
	s := &m.input.reader
	if !s.requested {
		m.requestCards()
	}
	b := &s.batches[s.next]
	err := t.Await(&b.transfer)
	s.next, s.requested = 1-s.next, false
	if b.n > 0 {
		m.requestCards()
	}
	return b.cards[:b.n], err
}

// readCards is the task that spools jobs from the reader to the input queue.
func (m *Monitor) readCards(t *task.Task) {
	for {
		for len(m.input.loaded) == 0 {
			t.Suspend()
		}
		d := m.input.loaded[0]
		m.input.loaded = m.input.loaded[1:]
		m.enqueue(m.spool(t, d))
	}
}

// An arrival is a job as it stands in the input queue.
type arrival struct {
	deck    jobDeck
	jobCard string
	code    decks.Code
	file    file.File
	cards   int64
	fault   error     // why it could not be spooled
	notes   []Message // for its dayfile
	depth   int       // how many jobs routed it, one after another
}

func (m *Monitor) spool(t *task.Task, d jobDeck) *arrival {
	a := &arrival{deck: d, file: m.disks.NewFile()}
	var decoder cardDecoder
	for {
		cards, err := m.nextCards(t)
		if err != nil {
			a.fault = fmt.Errorf("the card reader failed: %w", err)
			return a
		}
		for i := range cards {
			if a.cards++; a.cards == 1 {
				card := fromDevice(&cards[i])
				a.code = decks.JobCode(&card, m.Code)
				a.jobCard, decoder.code = a.code.Text(&card), a.code
			}
			r, bad := decoder.record(&cards[i])
			if r.Mark == file.EOI {
				a.fault = errors.Join(a.fault, a.file.Rewind(t))
				return a
			}
			if bad != 0 && a.notes == nil {
				a.notes = append(a.notes, Message{Card: int(a.cards), Column: bad, Warning: true, Cause: fmt.Sprintf(
					"the holes %s are no character of the %s code, so the card is kept as binary",
					decks.Column(cards[i][bad-1]), a.code.Set)})
			}
			if a.fault == nil {
				if err := a.file.Write(t, r); err != nil {
					a.fault = fmt.Errorf("the deck could not be put in the input queue: %w", err)
				}
			}
		}
	}
}

// An inputFile is a job's INPUT. It counts cards, for messages, and knows
// whether a step has left a section half read.
type inputFile struct {
	file.File
	card      int // the number of the last one read
	inSection bool
}

func (f *inputFile) Read(t *task.Task) (file.Record, error) {
	r, err := f.File.Read(t)
	if f.inSection = err == nil && r.Mark == file.Data; err == nil && r.Mark != file.EOI {
		f.card++
	}
	return r, err
}

func (f *inputFile) Write(*task.Task, file.Record) error {
	return errors.New("the job's own cards cannot be written on")
}

func (f *inputFile) Rewind(t *task.Task) error {
	f.card, f.inSection = 0, false
	return f.File.Rewind(t)
}

func (f *inputFile) finishSection(t *task.Task) (err error) {
	for f.inSection {
		_, err = f.Read(t)
	}
	return err
}
