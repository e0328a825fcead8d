package decks

import (
	"embed"
	"io/fs"
)

//go:embed */*.deck */*.csv
var shipped embed.FS

// Shipped returns the decks and tables that come with the library systems, in a
// folder for each system.
func Shipped() fs.FS { return shipped }
