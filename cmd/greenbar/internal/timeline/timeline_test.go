package timeline

import (
	"bytes"
	"context"
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

// crowded returns jobs of which only one fits in memory. The first
// loops until its time is up, and the others outrank it.
func crowded(n int) string {
	var text strings.Builder
	text.WriteString("J1,CM300000,P0,T2.\nCOBOL5.\nLGO.\n~eor\n" +
		"       IDENTIFICATION DIVISION. PROGRAM-ID. LOOP.\n       PROCEDURE DIVISION. AGAIN. GO TO AGAIN.\n~eoi\n")
	for i := 2; i <= n; i++ {
		fmt.Fprintf(&text, "J%d,CM300000,P%o.\nCOPYSBF.\n~eor\nA LINE\n~eoi\n", i, i%7*8+8)
	}
	return text.String()
}

// play runs a room to its end, in steps of the given length. If run is not nil, it records.
func play(t *testing.T, run *Run, profile, text string, step clock.Duration) site.Report {
	t.Helper()
	p, err := site.Parse("test.toml", []byte("version = 1\n"+profile))
	if err != nil {
		t.Fatal(err)
	}
	deck, _, err := decks.Read("test.deck", []byte(text), decks.Options{Set: p.Code()})
	if err != nil {
		t.Fatal(err)
	}
	opt := site.Options{Site: p}
	if run != nil {
		run.Watch(&opt)
	}
	room, err := site.Open(opt)
	if err != nil {
		t.Fatal(err)
	}
	room.Submit(deck)
	for next, busy := room.Next(); busy && err == nil; next, busy = room.Next() {
		err = room.RunUntil(next.Add(step))
	}
	if room.Close(); err != nil {
		t.Fatal(err)
	}
	if run != nil {
		for _, j := range room.Jobs() {
			run.Link(j, j.Name+".txt")
		}
		run.Finish(room)
	}
	return room.Report()
}

func page(t *testing.T, run *Run) string {
	t.Helper()
	var out strings.Builder
	if err := run.WriteHTML(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func (t track) total() (sum clock.Duration) {
	for _, d := range t {
		sum += d
	}
	return sum
}

const kaeri = "base = 'kaeri'\n"

func TestRecordingChangesNothing(t *testing.T) {
	var coarse, fine Run
	want := play(t, nil, kaeri, crowded(20), clock.Second)
	for run, step := range map[*Run]clock.Duration{&coarse: clock.Hour, &fine: 7 * clock.Millisecond} {
		if got := play(t, run, kaeri, crowded(20), step); !reflect.DeepEqual(got, want) {
			t.Errorf("recorded, the report is\n%v\nnot\n%v", got, want)
		}
	}
	if page(t, &coarse) != page(t, &fine) {
		t.Error("the page depends on the pace of the run")
	}
}

func TestTheRecordAddsUpToTheReport(t *testing.T) {
	var run Run
	busy := map[string]float64{}
	var turnarounds float64
	var rollouts int
	for _, jobs := range []int{3, 300} {
		report := play(t, &run, kaeri, crowded(jobs), clock.Second)
		busy["CPU"] += report.CPUBusySeconds
		for _, d := range report.Devices {
			busy[d.Name] += d.BusySeconds
		}
		for _, j := range report.Jobs {
			turnarounds, rollouts = turnarounds+j.Printed-j.Queued, rollouts+j.Rollouts
		}
	}
	same := func(what string, got clock.Duration, want float64) {
		if diff := got.Seconds() - want; diff*diff > 1e-12 {
			t.Errorf("%s: %g s are drawn, and %g reported", what, got.Seconds(), want)
		}
	}
	c := run.charts[0]
	for _, d := range c.devices {
		same(d.name, d.track.total(), busy[d.name])
		if len(d.track) > maxSlots || len(d.track) > 0 && slices.Max(d.track) > c.slot+c.slot/100 {
			t.Errorf("%s overflows its slots", d.name)
		}
	}
	var all row
	for _, r := range c.rows {
		all.join(r)
	}
	var inRoom clock.Duration
	for _, state := range all {
		inRoom += state.total()
	}
	same("turnaround", inRoom, turnarounds)
	// A job counts as rolled out while it finishes its last slice of 20 ms.
	if short := busy["CPU"] - all[monitor.Running].total().Seconds(); short < 0 || short > 0.02*float64(rollouts) {
		t.Errorf("the jobs' time on the CPU is %g s short", short)
	}
	if rollouts == 0 || all[monitor.RolledOut].total() == 0 {
		t.Errorf("%d rollouts took %v", rollouts, all[monitor.RolledOut].total())
	}
	text := page(t, &run)
	if rows, links := strings.Count(text, "<details>"), strings.Count(text, "<a href"); rows != 76 || links != 303 || len(text) > 200_000 {
		t.Errorf("the page has %d rows and %d links in %d bytes", rows, links, len(text))
	}
}

func TestADeviceIsDrawnWhenItWorks(t *testing.T) {
	var run Run
	play(t, &run, kaeri, "LATE,AT=600.\n~eoi\n", clock.Second)
	c := run.charts[0]
	printer := c.devices[slices.IndexFunc(c.devices, func(d *device) bool { return d.name == "printer 1" })]
	first := slices.IndexFunc(printer.track, func(d clock.Duration) bool { return d > 0 })
	if at := (clock.Duration(first) * c.slot).Seconds(); at < 599 || at > 601 {
		t.Errorf("the printer starts at %g s", at)
	}
}

func TestTimesAreWorded(t *testing.T) {
	for d, want := range map[time.Duration]string{
		0: "0 s", 12400 * time.Microsecond: "0.012 s", 59960 * time.Millisecond: "1 min",
		85 * time.Second: "1 min 25 s", 26*time.Hour + 100*time.Second: "26 h 1 min",
	} {
		if got := lasting(clock.Duration(d)); got != want {
			t.Errorf("%v is %q, not %q", d, got, want)
		}
	}
}

// probe opens the page in a frame, and tells what the browser made of it.
const probe = `<iframe src="run.html" width="1200" height="900" onload="
	const page = this.contentDocument, all = s => [...page.querySelectorAll(s)];
	const seen = e => e.getBoundingClientRect().width > 0 && e.getBoundingClientRect().height > 0;
	document.body.textContent = 'RESULT ' + [
		all('h2').map(h => h.firstChild.data.trim()).join('+'),
		all('script, img').length,
		['cpu', 'wait', 'rolled', 'print', 'input', 'busy'].every(c => all('path.' + c).some(seen)),
		all('a').filter(seen).length, all('a')[0].href.split('/').pop(),
		page.documentElement.scrollWidth <= 1200,
	].join('|') + ' END'"></iframe>`

func TestInChromium(t *testing.T) {
	const title = `<img src=x><script>1</script>&amp;"`
	browser := need.Tool(t, "chromium")
	var run Run
	play(t, &run, kaeri+"title = '"+title+"'\n", crowded(12), clock.Second)
	play(t, &run, "base = 'jaeri'\ntitle = 'SECOND'\n", crowded(1), clock.Second)
	server := httptest.NewServer(http.FileServerFS(fstest.MapFS{
		"run.html": {Data: []byte(page(t, &run))}, "probe.html": {Data: []byte(probe)},
	}))
	defer server.Close()
	args := strings.Fields(`--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
		--disable-component-update --disable-sync --dump-dom`)
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	// Chromium's helpers may outlive it and write on, so this folder's removal may fail.
	profile, err := os.MkdirTemp("", "chromium")
	if err != nil {
		t.Fatal(err)
	}
	defer os.RemoveAll(profile)
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var log bytes.Buffer
	cmd := exec.CommandContext(ctx, browser, append(args, "--user-data-dir="+profile, server.URL+"/probe.html")...)
	cmd.Stderr, cmd.WaitDelay = &log, 10*time.Second
	dom, err := cmd.Output()
	got := html.UnescapeString(regexp.MustCompile(`RESULT .* END`).FindString(string(dom)))
	if want := "RESULT " + title + "+SECOND|0|true|13|J1.txt|true END"; got != want {
		t.Errorf("got %q, not %q: %v\n%s", got, want, err, &log)
	}
}
