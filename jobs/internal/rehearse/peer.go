package rehearse

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

// A Peer runs a system's programs under GnuCOBOL. It obeys the few control
// cards that the procedures of a tape system use, with host files for reels.
// It compares in ASCII, where digits file before letters and not after them.
type Peer struct {
	system *jobs.System
	cobc   string
	build  string            // the library, and the modules compiled from it
	reels  map[string][]byte // the current generation of each file
}

// NewPeer returns a peer with no files.
func NewPeer(t testing.TB, system string) *Peer {
	t.Helper()
	s, err := jobs.Open(system)
	check(t, err)
	p := &Peer{s, need.Tool(t, "cobc"), t.TempDir(), map[string][]byte{}}
	files, err := s.Files()
	check(t, err)
	for name, data := range files {
		check(t, os.WriteFile(filepath.Join(p.build, filepath.Base(name)), data, 0o666))
	}
	return p
}

// Reel returns the current generation of a file, as GnuCOBOL wrote it.
func (p *Peer) Reel(file string) []byte { return p.reels[file] }

// A peerJob is one job in progress.
type peerJob struct {
	*Peer
	Result
	t       T
	job     Job
	dir     string
	written map[string]string // the local name of each new generation
	pending map[string][]byte // those that have been unloaded
}

// Run punches and runs a job.
func (p *Peer) Run(t T, job Job) Result {
	t.Helper()
	dir, err := os.MkdirTemp(p.build, "job")
	check(t, err)
	j := &peerJob{p, Result{Status: OK}, t, job, dir, map[string]string{}, map[string][]byte{}}
	var deck strings.Builder
	check(t, job.build(t, p.system).WriteDeck(&deck))
	control, data, _ := strings.Cut(strings.TrimSuffix(deck.String(), "~eoi\n"), "~eor\n")
	j.write("INPUT", cards(data))
	j.write("PARAMS", cards(strings.Join(job.Params, "\n")))
	j.obey(control)
	if j.Status != Aborted {
		maps.Copy(p.reels, j.pending)
	}
	return j.Result
}

func cards(text string) (images []byte) {
	for line := range strings.Lines(text) {
		images = fmt.Appendf(images, "%-80s", strings.TrimSuffix(line, "\n"))
	}
	return images
}

func (j *peerJob) obey(control string) {
	for line := range strings.Lines(control) {
		if j.Status == Aborted {
			return
		}
		card := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",=./\n", r) })
		switch card[0] {
		case "BEGIN":
			text, err := j.system.Member(card[1] + ".proc")
			check(j.t, err)
			if _, file, ok := strings.Cut(text, ",FILE="); ok {
				text = strings.ReplaceAll(text, "FI=FILE", "FI="+file[:strings.Index(file, ".")])
			}
			j.obey(text)
		case "LABEL":
			j.label(card[1], card[3], card[5])
		case "UNLOAD":
			j.unload(card[1:])
		case "RENAME":
			check(j.t, os.Rename(j.path(card[2]), j.path(card[1])))
		case "RUN":
			j.execute(card[1:slices.Index(card, "X")])
		}
	}
}

func (j *peerJob) label(local, file, generation string) {
	if generation != "0" {
		j.written[local] = file
	} else if reel, ok := j.reels[file]; ok {
		j.write(local, reel)
	}
}

func (j *peerJob) unload(locals []string) {
	for _, local := range locals {
		if file, ok := j.written[local]; ok {
			reel, err := os.ReadFile(j.path(local))
			check(j.t, err)
			j.pending[file] = reel
		}
		check(j.t, os.RemoveAll(j.path(local)))
	}
}

func (j *peerJob) execute(programs []string) {
	for _, program := range programs {
		j.compile(program)
	}
	cmd := exec.CommandContext(j.t.Context(), filepath.Join(filepath.Dir(j.cobc), "cobcrun"), programs[0])
	cmd.Dir, cmd.Stdin = j.dir, strings.NewReader(strings.Join(j.job.TTY, "\n")+"\n")
	cmd.Env = append(os.Environ(), "COB_LIBRARY_PATH="+j.build, "COB_DISABLE_WARNINGS=1",
		"COB_CURRENT_DATE="+j.job.date(j.t).Format("2006/01/02 15:04:05"))
	typed, err := cmd.CombinedOutput()
	j.Typed += string(typed)
	if exit := new(exec.ExitError); errors.As(err, &exit) && exit.ExitCode() == 4 {
		j.Status = Rejected
	} else if err != nil {
		j.Status = Aborted
	}
	listing, _ := os.ReadFile(j.path("OUTPUT")) // there is none if the program printed nothing
	j.Listing += strings.ReplaceAll(string(listing), "\f", "\n\f\n")
	j.unload([]string{"OUTPUT"})
}

func (j *peerJob) compile(program string) {
	if built, _ := filepath.Glob(filepath.Join(j.build, program+".[sd]*")); len(built) > 0 {
		return
	}
	cmd := exec.CommandContext(j.t.Context(), j.cobc, "-m", "-ffold-copy=lower", "-o", program, strings.ToLower(program)+".cbl")
	cmd.Dir = j.build
	if out, err := cmd.CombinedOutput(); err != nil {
		j.t.Fatalf("cobc %s: %v\n%s", program, err, out)
	}
}

func (j *peerJob) path(local string) string { return filepath.Join(j.dir, local) }

func (j *peerJob) write(local string, data []byte) {
	check(j.t, os.WriteFile(j.path(local), data, 0o666))
}
