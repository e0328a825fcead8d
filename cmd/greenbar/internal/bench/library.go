package bench

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// A room is an installation at KORSTIC, where AIMS ran, with a scratch home.
// It keeps the first error of the calls that hand in work.
type room struct {
	*site.Room
	aims    *jobs.System
	waiting []*decks.Deck
	records int
	err     error
}

// library returns the preparation of a workload of whole jobs. Its plan hands
// them in; what it settles first is not measured.
func library(plan func(ctx context.Context, r *room, records int)) preparation {
	return func(ctx context.Context, records int, engine cpu.Engine) (run, error) {
		r, err := openRoom(engine)
		if err != nil {
			return nil, err
		}
		if plan(ctx, r, records); r.err != nil {
			r.Close()
			return nil, r.err
		}
		return func(ctx context.Context) (work, error) {
			defer r.Close()
			before, records := r.Report(), r.records
			r.settle(ctx)
			after := r.Report()
			return work{after.Instructions - before.Instructions, records, after.SimulatedSeconds - before.SimulatedSeconds}, r.err
		}, nil
	}
}

func openRoom(engine cpu.Engine) (*room, error) {
	aims, err := jobs.Open("aims")
	if err != nil {
		return nil, err
	}
	profile, err := site.Builtin(aims.Site)
	if err != nil {
		return nil, err
	}
	opened, err := site.Open(site.Options{
		Site: profile, Engine: engine, Listings: io.Discard,
		Answer: func() (string, bool) { return "5.", true }, // the alphabetical catalogue
		Library: func(library, member string) (site.Source, bool) {
			text, ok := program(member)
			return site.NewSource(member, text), ok && strings.EqualFold(library, "bench")
		},
	})
	return &room{Room: opened, aims: aims}, err
}

// settle runs the jobs that have been handed in.
func (r *room) settle(ctx context.Context) {
	for _, deck := range r.waiting {
		r.Submit(deck)
	}
	if r.waiting, r.records = nil, 0; r.err == nil {
		r.err = r.Run(ctx)
	}
	for _, job := range r.Jobs() {
		if r.err == nil && (job.Aborted || job.Rejected) {
			cause := "it rejected cards"
			if n := len(job.Messages); n > 0 {
				cause = job.Messages[n-1].Cause
			}
			r.err = fmt.Errorf("job %s failed: %s", job.Name, cause)
		}
	}
}

func (r *room) handIn(deck *decks.Deck, records int, err error) {
	if r.err == nil {
		r.waiting, r.records, r.err = append(r.waiting, deck), r.records+records, err
	}
}

// ownJob hands in a job that compiles and runs one of the COBOL programs here.
func (r *room) ownJob(name string, priority, records int) {
	text := fmt.Sprintf("%s,T32000,P%o.\nRUN,%[1]s/X=BENCH.\n~eor\n%07[3]d\n~eoi\n", name, priority, records)
	deck, _, err := decks.Read(name, []byte(text), decks.Options{})
	r.handIn(deck, records, err)
}

// aimsJob hands in a job of AIMS, with a table if it takes one.
func (r *room) aimsJob(name string, records int, table []byte) {
	job, err := r.aims.Job(name)
	if err != nil {
		r.handIn(nil, 0, err)
		return
	}
	in := jobs.Input{SiteCode: r.aims.Code}
	if table != nil {
		in.Name, in.Data = name+".csv", table
	}
	built, err := job.Build(in)
	if err != nil {
		r.handIn(nil, 0, err)
		return
	}
	r.handIn(built.Deck, records, nil)
}

// table returns CSV with a row for each nth serial up to last.
func table(header string, last, nth int, row func(serial int) string) []byte {
	b := bytes.NewBufferString(header + "\n")
	for serial := 1; serial <= last; serial += nth {
		fmt.Fprintf(b, "%06d,%s\n", serial, row(serial))
	}
	return b.Bytes()
}

// loadMaster puts made-up serials on the master tape of AIMS.
func (r *room) loadMaster(ctx context.Context, serials int) {
	words := strings.Fields("ACTA ANNALS APPLIED BULLETIN CERAMICS ENERGY GEOLOGY JOURNAL MARINE METALS NUCLEAR OPTICS POLYMER REVIEW SOIL STEEL")
	g := generator(1)
	pick := func() string { return words[g.next()>>27] }
	r.aimsJob("update", serials, table("shelf,title,type,subject,agent,frequency", serials, 1, func(serial int) string {
		return fmt.Sprintf("%s %s OF %s AND %s %d,J,%02d,S%d,MO", pick(), pick(), pick(), pick(), serial, serial%36+1, serial%5+1)
	}))
	r.settle(ctx)
}

func sortPlan(_ context.Context, r *room, records int) { r.ownJob("SORT", 0o20, records) }
func indexPlan(_ context.Context, r *room, titles int) { r.ownJob("INDEX", 0o20, titles) }

func updatePlan(ctx context.Context, r *room, serials int) {
	r.loadMaster(ctx, serials)
	r.aimsJob("update", serials, table("shelf,action,price", serials, 4, func(serial int) string {
		return fmt.Sprintf("amend,%d.50", serial%200)
	}))
}

// dayPlan hands in the library's reports and a check-in, among short jobs of
// several priorities that each compile a program.
func dayPlan(ctx context.Context, r *room, serials int) {
	const serialsPerShortJob, shortRecords = 50, 100
	r.loadMaster(ctx, serials)
	r.aimsJob("check", serials, table("shelf,year,volume,issue", serials, 2, func(serial int) string {
		return fmt.Sprintf("1975,1,%d", serial%3+1)
	}))
	for _, name := range []string{"catalog", "missing", "stat1", "stat2"} {
		r.aimsJob(name, serials, nil)
	}
	for i := range serials / serialsPerShortJob {
		r.ownJob([]string{"SORT", "INDEX"}[i%2], 0o10+i%3*0o10, shortRecords)
	}
}
