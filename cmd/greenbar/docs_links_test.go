package main

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/testdata/need"
)

var (
	fencedCode  = regexp.MustCompile("(?ms)^```.*?^```$")
	linkTarget  = regexp.MustCompile(`\]\(([^)\s]+)\)|(?:src|href)="([^"]+)"`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

func readText(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// TestDocsLinks follows every relative link from the README. Each must lead to a
// file and a heading that exist, and together they must reach all of docs.
func TestDocsLinks(t *testing.T) {
	root := need.Root(t)
	tree := os.DirFS(root)
	prose := func(page string) string {
		return fencedCode.ReplaceAllString(readText(t, filepath.Join(root, page)), "")
	}
	reached := []string{"README.md"}
	for i := 0; i < len(reached); i++ {
		page := reached[i]
		if path.Ext(page) != ".md" {
			continue
		}
		for _, m := range linkTarget.FindAllStringSubmatch(codeSpan.ReplaceAllString(prose(page), ""), -1) {
			link := m[1] + m[2]
			if strings.Contains(link, ":") {
				continue
			}
			target, anchor, _ := strings.Cut(link, "#")
			if target == "" {
				target = path.Base(page)
			}
			target = path.Join(path.Dir(page), target)
			if _, err := fs.Stat(tree, target); err != nil {
				t.Errorf("%s: %s leads to no file", page, link)
				continue
			}
			if anchor != "" && !slices.Contains(anchors(prose(target)), anchor) {
				t.Errorf("%s: %s leads to no heading", page, link)
			}
			if !slices.Contains(reached, target) {
				reached = append(reached, target)
			}
		}
	}
	err := fs.WalkDir(tree, "docs", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !slices.Contains(reached, name) {
			t.Errorf("%s cannot be reached from the README", name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// anchors gives the names by which GitHub links to a page's headings.
func anchors(page string) (names []string) {
	for _, m := range heading.FindAllStringSubmatch(page, -1) {
		names = append(names, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-"))
	}
	return names
}
