package cli

import (
	"os"
	"runtime/debug"
	"slices"

	"github.com/greenbar-sim/greenbar/decks"
)

// largeDeck is the number of cards from which sorting them governs the size of the heap.
const largeDeck = 100_000

// spareMemory collects garbage sooner when a deck is large. Sectors and tape blocks
// hold no pointers, so that costs little, and the default would double their size.
func spareMemory(batch []*decks.Deck) {
	if os.Getenv("GOGC") == "" && slices.ContainsFunc(batch, func(d *decks.Deck) bool { return d.Len() >= largeDeck }) {
		debug.SetGCPercent(25)
	}
}
