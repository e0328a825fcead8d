package rehearse

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/devices/koronix"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// A Sitting is a user at the CRT, in a system's dialogue.
type Sitting struct {
	t        T
	system   *Room
	room     *site.Room
	terminal *koronix.Terminal
	listing  bytes.Buffer
}

// Sit logs in, with the date and params of job. Close the sitting after use.
func (r *Room) Sit(t T, job Job) *Sitting {
	t.Helper()
	cards := strings.ToUpper(fmt.Sprintf("CRT,CODE=%s.\nBEGIN,DIALOGUE,%s.\n", r.system.Code, r.system.Name))
	deck, _, err := decks.Read("login", []byte(cards), decks.Options{Set: r.system.Code})
	check(t, err)
	s := &Sitting{t: t, system: r}
	s.room, err = site.Open(site.Options{
		Site: r.profile, Store: r.store, Date: job.date(t), Params: job.Params, Listings: &s.listing, CRT: true,
	})
	check(t, err)
	s.terminal, err = s.room.Login(deck)
	check(t, err)
	s.Enter()
	return s
}

// Enter types each entry when it is asked for. The result's listing is all that
// has been shown since the screen was last cleared.
func (s *Sitting) Enter(entries ...string) Result {
	s.t.Helper()
	for i := 0; ; i++ {
		check(s.t, s.room.Run(s.t.Context()))
		page := strings.Join(s.terminal.Page().Rows, "\n")
		if !s.terminal.Waiting() {
			s.t.Fatalf("the dialogue has ended, after %q\n%s\n%s", entries[:i], page, &s.listing)
		}
		if i == len(entries) {
			return Result{Listing: page, Status: OK}
		}
		for _, r := range entries[i] {
			s.terminal.Type(r)
		}
		s.terminal.Press(koronix.Return)
	}
}

// Beside runs a batch job to its end while the terminal waits.
func (s *Sitting) Beside(job Job) {
	s.t.Helper()
	s.room.Submit(job.build(s.t, s.system.system).Deck)
	s.Enter()
	if all := s.room.Jobs(); all[len(all)-1].Aborted || all[len(all)-1].Printed == 0 {
		s.t.Fatalf("the job %s did not finish\n%s", job.Name, &s.listing)
	}
}

// Close stops the machine where it stands, as a power cut would.
func (s *Sitting) Close() { s.room.Close() }
