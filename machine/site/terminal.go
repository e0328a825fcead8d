package site

import (
	"errors"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/devices/koronix"
)

// Login hands in a deck whose first job is interactive, and returns its
// terminal. The room is idle while that job waits for an entry, so run it again
// after each one. A room opened with Options.CRT takes one login.
func (r *Room) Login(deck *decks.Deck) (*koronix.Terminal, error) {
	if !r.opt.CRT {
		return nil, errors.New("the room has no free terminal")
	}
	r.opt.CRT = false
	r.monitor.Login(deck)
	return r.equipment.CRT, nil
}
