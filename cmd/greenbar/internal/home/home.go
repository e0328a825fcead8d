// Package home is the home command: it lists, checks and adds to what the sites
// have kept, and brings it out as text.
package home

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/machine/monitor/archive"
	"github.com/greenbar-sim/greenbar/machine/store/home"
)

// Command returns the home command.
func Command() *cobra.Command {
	var flags cli.Flags
	cmd := &cobra.Command{
		Use:   "home",
		Short: "List, check, import and export what jobs have kept",
		Long: `A home is the folder that keeps each site's permanent files and tape library.
It is made when a job first keeps something. Alone, this command lists it.`,
		Example: `  greenbar home
  greenbar home export AIMS-MASTER master.txt
  greenbar home import titles.txt TITLES
  greenbar home check`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return list(cmd, &flags, false) },
	}
	cmd.PersistentFlags().StringVar(&flags.Home, "home", cli.DefaultHome, "the `folder` that keeps disk packs and the tape library")
	cmd.PersistentFlags().StringVar(&flags.Site, "site", "", "only this `site`: a name, or a .toml file (default: all, or kaeri to import)")
	_ = cmd.MarkPersistentFlagDirname("home") // the flag exists
	cmd.AddCommand(listCommand(&flags), exportCommand(&flags), importCommand(&flags), checkCommand(&flags))
	return cmd
}

// A part is one site's part of a home.
type part struct {
	site string
	*archive.Archive
}

// withParts opens the home, and gives do the parts that --site chooses.
func withParts(flags *cli.Flags, do func(*home.Home, []part) error) (err error) {
	h, err := home.Open(flags.Home)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, h.Close()) }()
	sites := h.Sites()
	if slices.Contains(sites, flags.Site) {
		sites = []string{flags.Site}
	} else if flags.Site != "" {
		profile, err := flags.Profile("")
		if err != nil {
			return err
		}
		sites = []string{profile.Name()}
	}
	parts := make([]part, len(sites))
	for i, site := range sites {
		parts[i].site = site
		if parts[i].Archive, err = archive.Open(h.Site(site)); err != nil {
			return err
		}
	}
	return do(h, parts)
}

func note(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintln(cmd.ErrOrStderr(), cli.Safe(fmt.Sprintf(format, args...)))
}

func checkCommand(flags *cli.Flags) *cobra.Command {
	return &cobra.Command{
		Use:   "check",
		Short: "Read everything in a home, and name any damage",
		Long: `Read every permanent file and reel, and compare it with its checksums.
The exit status is 1 if anything is damaged.`,
		Example: "  greenbar home check --home /backup/greenbar-home",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			err := withParts(flags, func(h *home.Home, parts []part) error { return check(cmd, flags, h, parts) })
			if errors.Is(err, home.ErrDamaged) {
				fmt.Fprintln(cmd.OutOrStdout(), cli.Safe(err.Error()))
				return cli.ErrFailed
			} else if errors.Is(err, cli.ErrFailed) {
				return cli.ErrFailed
			}
			return err
		},
	}
}

func check(cmd *cobra.Command, flags *cli.Flags, h *home.Home, parts []part) error {
	if len(h.Sites()) == 0 {
		return fmt.Errorf("home %s holds nothing to check", flags.Home)
	}
	var faults []string
	var files, reels int
	for _, p := range parts {
		for _, f := range p.Files() {
			if err := p.CheckFile(f); err != nil {
				faults = append(faults, fmt.Sprintf("site %s, %v", p.site, err))
			}
			files++
		}
		library, err := p.Reels()
		if reels += len(library); err != nil {
			faults = append(faults, fmt.Sprintf("site %s, %v", p.site, err))
		}
	}
	for _, err := range h.Check() {
		if !slices.ContainsFunc(faults, func(told string) bool { return strings.Contains(told, err.Error()) }) {
			faults = append(faults, err.Error())
		}
	}
	if len(faults) > 0 {
		fmt.Fprintln(cmd.OutOrStdout(), cli.Safe(strings.Join(faults, "\n")))
		return cli.ErrFailed
	}
	_, err := fmt.Fprintf(cmd.OutOrStdout(), "%s is whole: %s and %s\n", cli.Safe(flags.Home), plural.Count(files, "permanent file"), plural.Count(reels, "reel"))
	return err
}
