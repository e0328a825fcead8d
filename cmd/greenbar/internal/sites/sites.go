// Package sites is the site command.
package sites

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/machine/site"
)

// Command returns the site command.
func Command() *cobra.Command {
	return &cobra.Command{
		Use:   "site [NAME]",
		Short: "List the sites, or print one's profile to copy and change",
		Long: `A site is an installation: its devices, their rates and its defaults. Without a
NAME this lists the sites. With one it prints that site's profile, in which the
values that come from a paper are marked. Give a changed copy to --site.`,
		Example: `  greenbar site kaeri > mine.toml
  greenbar run --site mine.toml day.deck`,
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: site.Names(),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return list(cmd)
			}
			text, err := site.Text(args[0])
			if err == nil {
				_, err = cmd.OutOrStdout().Write(text)
			}
			return err
		},
	}
}

// list prints each site with the comment that opens its profile.
func list(cmd *cobra.Command) error {
	for _, name := range site.Names() {
		text, err := site.Text(name)
		if err != nil {
			return err
		}
		comment, _, _ := strings.Cut(string(text), "\n")
		fmt.Fprintf(cmd.OutOrStdout(), "%-8s %s\n", name, strings.TrimPrefix(comment, "# "))
	}
	return nil
}
