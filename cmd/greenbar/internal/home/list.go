package home

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/store/home"
)

// A listing is what "home list" prints, in the form of --json.
type listing struct {
	Files []listedFile `json:"files"`
	Reels []listedReel `json:"reels"`
}

type listedFile struct {
	Site         string `json:"site"`
	User         string `json:"user"`
	Name         string `json:"name"`
	Organization string `json:"organization"`
	Code         string `json:"code"`
	Records      int64  `json:"records"`
	Sectors      int64  `json:"sectors"`
	Changed      string `json:"changed"`
	Damage       string `json:"damage,omitempty"`
}

type listedReel struct {
	Site       string `json:"site"`
	VSN        string `json:"vsn"`
	File       string `json:"file,omitempty"`
	Generation int    `json:"generation,omitempty"`
	Current    bool   `json:"current,omitempty"`
	Next       string `json:"next,omitempty"`
}

func listCommand(flags *cli.Flags) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "list",
		Aliases: []string{"ls"},
		Short:   "List the permanent files and reels",
		Long:    "List each site's permanent files and tape library. Times are by the room's clock.",
		Example: "  greenbar home list --site jaeri --json",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return list(cmd, flags, asJSON) },
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func list(cmd *cobra.Command, flags *cli.Flags, asJSON bool) error {
	return withParts(flags, func(_ *home.Home, parts []part) error {
		l, err := gather(parts)
		if asJSON {
			return errors.Join(err, json.NewEncoder(cmd.OutOrStdout()).Encode(l))
		}
		if len(l.Files)+len(l.Reels) == 0 {
			note(cmd, "nothing is kept in %s", flags.Home)
		}
		return errors.Join(err, l.print(cmd.OutOrStdout()))
	})
}

func gather(parts []part) (l listing, err error) {
	l = listing{[]listedFile{}, []listedReel{}}
	for _, p := range parts {
		for _, f := range p.Files() {
			listed := listedFile{p.site, f.User, f.Name, f.Organization, f.Code.String(), f.Records, f.Sectors, f.Changed.Format(time.DateTime), ""}
			if f.Fault != nil {
				listed = listedFile{Site: p.site, User: f.User, Name: f.Name, Damage: f.Fault.Error()}
			}
			l.Files = append(l.Files, listed)
		}
		reels, fault := p.Reels()
		for _, r := range reels {
			l.Reels = append(l.Reels, listedReel{p.site, r.VSN, r.File, r.Generation, r.Current, r.Next})
		}
		err = errors.Join(err, fault)
	}
	return l, err
}

func (l listing) print(out io.Writer) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	row := func(cells ...string) {
		for i := range cells {
			cells[i] = cmp.Or(text.Safe(cells[i]), "-")
		}
		fmt.Fprintln(w, strings.Join(cells, "\t"))
	}
	for i, f := range l.Files {
		if i == 0 {
			row("SITE", "FILE", "USER", "ORGANIZATION", "CODE", "RECORDS", "SECTORS", "CHANGED")
		}
		row(f.Site, f.Name, f.User, cmp.Or(f.Organization, "damaged"), f.Code, fmt.Sprintf("%7d", f.Records), fmt.Sprintf("%7d", f.Sectors), f.Changed)
	}
	if len(l.Files) > 0 && len(l.Reels) > 0 {
		fmt.Fprintln(w)
	}
	for i, r := range l.Reels {
		if i == 0 {
			row("SITE", "REEL", "FILE", "GENERATION", "GOES ON TO")
		}
		generation := ""
		if r.Current {
			generation = fmt.Sprint(r.Generation, " (current)")
		} else if r.File != "" {
			generation = fmt.Sprint(r.Generation)
		}
		row(r.Site, r.VSN, r.File, generation, r.Next)
	}
	return w.Flush()
}
