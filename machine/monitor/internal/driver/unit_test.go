package driver_test

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/devices/papertape"
	"github.com/greenbar-sim/greenbar/devices/reader405"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// deck returns full cards that all differ, none of them a separator.
func deck(n int) reader405.Cards {
	cards := make(reader405.Cards, n)
	for i := range cards {
		for column := range cards[i] {
			cards[i][column] = word.Byte(i*81+column)&word.ByteMask | 0o4000
		}
	}
	return cards
}

func (r *room) readCards(reader *driver.Reader, most int) []devices.Card {
	cards, n := make([]devices.Card, most), -1
	r.do(func(x *task.Transfer) { reader.Read(x, cards, &n) })
	return cards[:n]
}

func TestReaderStopsAtTheEndOfAJob(t *testing.T) {
	r, cards := newRoom(t), deck(140)
	cards[31][0], cards[40][0] = 0o17, 0o17
	reader := r.Readers[0]
	reader.Device.Load(cards[:50])
	reader.Device.Load(cards[:0])
	reader.Device.Load(cards[50:])
	var got []devices.Card
	for _, want := range []int{32, 9, 70, 29, 0} {
		batch := r.readCards(reader, 70)
		if got = append(got, batch...); len(batch) != want {
			t.Errorf("a batch of %d cards, want %d", len(batch), want)
		}
	}
	if !slices.Equal(got, cards) {
		t.Error("other cards were read than were loaded")
	}
	if reader.Device.Load(cards[:1]); len(r.readCards(reader, 5)) != 1 {
		t.Error("a later deck was not read")
	}
}

func TestHopperIsReloaded(t *testing.T) {
	r := newRoom(t)
	reader := r.Readers[0]
	reader.Device.Load(deck(9000))
	r.readCards(reader, 999)
	if s := reader.Device.State(); s != (reader405.State{Hopper: 3000, Waiting: 5000}) {
		t.Errorf("got %+v", s)
	}
	r.readCards(reader, 3001)
	if s := reader.Device.State(); s != (reader405.State{Waiting: 5000, Reloading: true}) {
		t.Errorf("got %+v", s)
	}
	if n := len(r.readCards(reader, 9000)); n != 5000 {
		t.Errorf("read %d more cards", n)
	}
	if reloading := r.clock.Now().Seconds() - reader.Device.Report().Busy.Seconds(); reloading < 6 || reloading > 6.5 {
		t.Errorf("two reloads took %.2f s", reloading)
	}
}

func TestPunch(t *testing.T) {
	r, cards := newRoom(t), deck(70)
	r.do(func(x *task.Transfer) { r.Punch.Punch(x, cards) })
	if !slices.Equal(r.punched, cards) {
		t.Error("other cards were punched than were sent")
	}
}

func TestTeletypewriter(t *testing.T) {
	for code, texts := range map[charset.Set][]string{
		charset.Display: {"00056 = TOTAL", "", strings.Repeat("AB", 160), strings.Repeat("XYZ", 333)},
		charset.ASCII:   {"a" + strings.Repeat("한", 200)},
		charset.Kana:    {"ｶﾀｶﾅ"},
	} {
		r := newRoom(t)
		r.answers = texts
		var answer []charset.Char
		ask := func(x *task.Transfer) { r.Teletype.Ask(x, code, &answer) }
		for range texts {
			r.do(ask)
			r.do(func(x *task.Transfer) { r.Teletype.Type(x, code, answer) })
		}
		if !slices.Equal(r.typed, texts) {
			t.Errorf("%s: typed %q", code, r.typed)
		}
		if err := r.try(ask); !errors.Is(err, driver.ErrNoAnswer) || len(answer) != 0 {
			t.Errorf("%s: got %v, %v", code, answer, err)
		}
	}
}

func (r *room) readFrames(mode papertape.Mode, most int) ([]byte, error) {
	frames, n := make([]byte, most), -1
	err := r.try(func(x *task.Transfer) { r.PaperReader.Read(x, mode, frames, &n) })
	return frames[:n], err
}

func TestPaperTapeInBinary(t *testing.T) {
	for _, n := range []int{0, 1, 320, 640, 1000} {
		r, frames := newRoom(t), randomFrames(n)
		r.do(func(x *task.Transfer) { r.PaperPunch.Punch(x, papertape.Binary, frames) })
		r.PaperReader.Device.Mount(r.PaperPunch.Device.TearOff())
		if got, err := r.readFrames(papertape.Binary, 2000); err != nil || !bytes.Equal(got, frames) {
			t.Errorf("%d frames came back as %d: %v", n, len(got), err)
		}
	}
}

func TestPaperTapeParityAndRubOuts(t *testing.T) {
	r := newRoom(t)
	r.do(func(x *task.Transfer) { r.PaperPunch.Punch(x, papertape.Text, []byte("\x00AC\x7FEFG")) })
	tape := r.PaperPunch.Device.TearOff()
	if want := []byte{0, 0x41, 0xC3, 0xFF, 0xC5, 0xC6, 0x47}; !bytes.Equal(tape, want) {
		t.Fatalf("punched % x", tape)
	}
	tape[5] ^= 4
	r.PaperReader.Device.Mount(tape)
	var parity *papertape.ParityError
	if got, err := r.readFrames(papertape.Text, 10); string(got) != "ACE" || !errors.As(err, &parity) || parity.Frame != 6 {
		t.Errorf("got %q, %v", got, err)
	}
	if got, err := r.readFrames(papertape.Text, 10); string(got) != "G" || err != nil {
		t.Errorf("then got %q, %v", got, err)
	}
}

func TestRemoteLineCarriesCardsAndLines(t *testing.T) {
	r, cards := newRoom(t, withRemote), deck(40)
	var printing task.Transfer
	r.Printers[2].Print(&printing, []driver.Line{line(charset.ASCII, 0, "1far"), line(charset.Display, 0, "0AWAY")})
	r.Readers[1].Device.Load(cards)
	if !slices.Equal(r.readCards(r.Readers[1], 50), cards) {
		t.Error("other cards were read than were loaded")
	}
	if err := r.await(&printing); err != nil || r.paper[2].String() != "\nfar\n\nAWAY" {
		t.Errorf("printed %q: %v", r.paper[2].String(), err)
	}
}
