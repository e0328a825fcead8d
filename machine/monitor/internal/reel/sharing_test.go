package reel

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/greenbar-sim/greenbar/machine/clock"
)

func (s *script) logged(words string) bool {
	return slices.ContainsFunc(s.log, func(line string) bool { return strings.Contains(line, words) })
}

func TestJobsWithOneTapeRunSideBySide(t *testing.T) {
	r := newRoom(t, 2, 2400)
	for range 3 {
		r.start("REQUEST,T.; sleep 100")
	}
	r.finish()
	for i, want := range []int{110, 110, 220} {
		if got := int(r.jobs[i].end.Seconds()); got != want {
			t.Errorf("job %d ended at %d s, want %d", i+1, got, want)
		}
	}
}

func TestGreedyJobsAllFinish(t *testing.T) {
	const job = "REQUEST,A.; fill A 300; REQUEST,B.; put B X; REQUEST,C.; put A END; get A; get B"
	for _, resource := range []string{"RESOURC,NT=3.;", ""} {
		r := newRoom(t, 3, 2400)
		for range 4 {
			r.start(resource + job)
		}
		r.finish()
		for _, s := range r.jobs {
			s.expect(t, numbered(300)+" END X", "")
		}
		if dismounted := slices.ContainsFunc(r.jobs, func(s *script) bool { return s.logged("DISMOUNTED") }); dismounted != (resource == "") {
			t.Errorf("with %q, dismounting was %v", resource, dismounted)
		}
	}
}

func TestUpdatesTakeTurns(t *testing.T) {
	r := newRoom(t, 5, 2400)
	for range 4 {
		r.start("LABEL,OLD,FI=M,G=0,NA.; sleep 5; LABEL,NEW,FI=M,G=+1,W.; add OLD NEW")
	}
	r.expect("LABEL,T,FI=M.; get T", "4", "")
	if !r.jobs[1].logged("WAITING FOR TAPE FILE M, IN USE BY JOB J1") {
		t.Error(r.jobs[1].log)
	}
}

func TestOppositeOrders(t *testing.T) {
	for _, c := range []struct{ first, second, failure string }{
		{"G=0", "G=0", ""}, {"G=+1", "G=0", ""}, {"G=0", "G=+1", ""},
		{"G=+1", "G=+1", "ask for tapes in the same order"},
	} {
		r := newRoom(t, 4, 2400)
		r.expect("LABEL,A,FI=X,W.; put A 1; LABEL,B,FI=Y,W.; put B 1", "", "")
		one := r.start(fmt.Sprintf("LABEL,A,FI=X,%s.; LABEL,B,FI=Y,%s.", c.first, c.second))
		two := r.start(fmt.Sprintf("LABEL,A,FI=Y,%s.; sleep 1; LABEL,B,FI=X,%s.", c.first, c.second))
		r.finish()
		one.expect(t, "", "")
		two.expect(t, "", c.failure)
	}
}

// TestNoMixDeadlocksOrLosesAnUpdate has jobs add one to counters on tape, in any
// order and with any RESOURC, while some are interrupted.
func TestNoMixDeadlocksOrLosesAnUpdate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := newRoom(t, rapid.IntRange(2, 5).Draw(t, "drives"), rapid.SampledFrom([]int{1, 2400}).Draw(t, "feet"))
		stop, updates := errors.New("stopped"), map[*script][]string{}
		for range rapid.IntRange(2, 7).Draw(t, "jobs") {
			cards, names := drawJob(t, r.drives)
			s := r.start(cards)
			if updates[s] = names; rapid.IntRange(0, 4).Draw(t, "fate") == 0 {
				r.clock.After(clock.Duration(rapid.IntRange(0, 90_000).Draw(t, "ms"))*clock.Millisecond, func() { s.Task.Interrupt(stop) })
			}
		}
		r.finish()
		want := map[string]int{}
		for s, names := range updates {
			if s.err != nil && !errors.Is(s.err, stop) && !strings.Contains(s.err.Error(), "in the same order") && !strings.Contains(s.err.Error(), "another job has made") {
				t.Fatalf("job %s: %v", s.Name, s.err)
			}
			for _, name := range names {
				if s.err == nil {
					want[name]++
				}
			}
		}
		for _, name := range []string{"X", "Y", "Z"} {
			r.expect("LABEL,T,FI="+name+",NA.; get T", map[bool]string{true: "none", false: strconv.Itoa(want[name])}[want[name] == 0], "")
		}
	})
}

func drawJob(t *rapid.T, drives int) (text string, updated []string) {
	var cards []string
	work := 0
	for _, name := range rapid.Permutation([]string{"X", "Y", "Z"}).Draw(t, "order") {
		switch rapid.IntRange(0, 5).Draw(t, "step") {
		case 0:
			cards = append(cards, fmt.Sprintf("RESOURC,NT=%d.", rapid.IntRange(0, drives).Draw(t, "declared")))
		case 1:
			if work+2 < drives {
				work++
				cards = append(cards, fmt.Sprintf("REQUEST,W%d.; fill W%[1]d 300; get W%[1]d", work))
			}
		case 2:
			cards = append(cards, "LABEL,OLD,NA,FI="+name+".; get OLD; UNLOAD,OLD.")
		case 3:
			cards = append(cards, "LABEL,OLD,W,VSN="+name+".; put OLD 1; sleep 7")
		default:
			cards = append(cards, fmt.Sprintf("LABEL,OLD,FI=%s,NA.; LABEL,NEW,FI=%[1]s,W.; add OLD NEW", name))
			updated = append(updated, name)
		}
	}
	return strings.Join(cards, ";"), updated
}
