package site_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/machine/site"
)

const hello = `HELLO,T10.
COBOL5,L=0.
LGO.
~eor
       IDENTIFICATION DIVISION.
       PROGRAM-ID. HELLO.
       PROCEDURE DIVISION.
       GREET.
           DISPLAY "HELLO FROM 1981".
           STOP RUN.
`

// A room inside a Go program.
func Example() {
	deck, _, err := decks.Read("hello.deck", []byte(hello), decks.Options{})
	if err != nil {
		log.Fatal(err)
	}
	room, err := site.Open(site.Options{Listings: os.Stdout, Bare: true})
	if err != nil {
		log.Fatal(err)
	}
	defer room.Close()

	room.Submit(deck)
	if err := room.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	job := room.Report().Jobs[0]
	fmt.Println(job.Name, job.Status, job.Cards, "cards")
	// Output:
	// HELLO FROM 1981
	// HELLO ok 11 cards
}
