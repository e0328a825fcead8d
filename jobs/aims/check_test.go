package aims_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
)

func (l library) claims() []string {
	l.T.Helper()
	return l.Do(ok, "missing", "").Find(`^(\S+) +(V\.\d+ NO\.\d+)`)
}

func TestGaps(t *testing.T) {
	cases := []struct {
		name, serial  string // frequency, expected and per_volume
		first, second []string
		want          []string
	}{
		{"within a volume", "MO,,12", []string{"5,1"}, []string{"5,4"}, []string{"V.5 NO.2", "V.5 NO.3"}},
		{"none before the first", "MO,,12", []string{"5,7"}, []string{"5,8"}, nil},
		{"over a volume end", "MO,,6", []string{"5,5"}, []string{"6,2"}, []string{"V.5 NO.6", "V.6 NO.1"}},
		{"a whole volume", ",,2", []string{"5,2"}, []string{"7,1"}, []string{"V.6 NO.1", "V.6 NO.2"}},
		{"size from issues expected", "MO,10,", []string{"5,9"}, []string{"6,1"}, []string{"V.5 NO.10"}},
		{"size from the frequency", "QT,,", []string{"5,3"}, []string{"6,1"}, []string{"V.5 NO.4"}},
		{"size from a numeric frequency", "03,,", []string{"5,2"}, []string{"6,1"}, []string{"V.5 NO.3"}},
		{"unknown size", ",,", []string{"5,1", "5,3"}, []string{"7,2"}, []string{"V.5 NO.2", "V.6 NO.1", "V.7 NO.1"}},
		{"late arrival", "MO,,", []string{"5,4", "5,1"}, []string{"5,3"}, []string{"V.5 NO.2"}},
		{"earlier than the first", "MO,,", []string{"5,3"}, []string{"5,1"}, []string{"V.5 NO.2"}},
		{"back issue", "MO,,", []string{"5,3"}, []string{"2,1"}, nil},
		{"duplicate", "MO,,", []string{"5,1", "5,2"}, []string{"5,1", "5,3", "5,3"}, nil},
		{"irregular", "IR,,", []string{"5,1"}, []string{"5,9", "7,"}, nil},
		{"combined issue", "MO,,", []string{"5,1", "5,2-4"}, []string{"5,6/7"}, []string{"V.5 NO.5"}},
		{"extra issue", "QT,,4", []string{"5,3"}, []string{"5,9"}, []string{"V.5 NO.4"}},
		{"numbers that run on", "QT,,4", []string{"1,4"}, []string{"2,5", "2,7"}, []string{"V.2 NO.6"}},
		{"annual volumes", "AN,,", []string{"5,"}, []string{"7,"}, []string{"V.6 NO.1"}},
		{"supplement", "MO,,", []string{"5,1"}, []string{"5,4,S", "5,,supplement"}, nil},
		{"not published", "MO,,", []string{"5,1", "5,3"}, []string{"5,2,X"}, nil},
		{"new numbering", "MO,,", []string{"5,1"}, []string{"90,1,N"}, nil},
	}
	serials, decks := "shelf,title,frequency,expected,per_volume\n", [2]string{}
	for i, c := range cases {
		serials += fmt.Sprintf("%d,T,%s\n", i+1, c.serial)
		for run, issues := range [][]string{c.first, c.second} {
			for _, issue := range issues {
				decks[run] += fmt.Sprintf("%d,%s\n", i+1, issue)
			}
		}
	}
	l := open(t)
	l.Do(ok, "update", serials)
	l.Do(ok, "check", "shelf,volume,issue,status\n"+decks[0])
	l.Do(ok, "check", "shelf,volume,issue,status\n"+decks[1]).Has(t, "DUPLICATE: 000012 V.5 NO.1", "DUPLICATE: 000012 V.5 NO.3",
		"000013 V.5 NO.9 IRREGULAR", "000009 V.5 NO.3 LATE ARRIVAL", "2 RECEIVED BEFORE")
	list := l.Do(ok, "missing", "")
	for i, c := range cases {
		rehearse.Same(t, c.name, list.Find(fmt.Sprintf(`^%06d +(V\.\d+ NO\.\d+)`, i+1)), c.want...)
	}
}

func TestBadCheckCards(t *testing.T) {
	l := open(t)
	l.Do(ok, "update", "shelf,title,frequency\n1,T,MO\n")
	l.Do(ok, "check", "shelf,volume,issue\n1,5,1\n")
	l.Do(rejected, "check", `shelf,year,volume,issue,received
2,1976,5,9,1976-03-01
,1976,5,9,1976-03-01
1,197X,5,9,1976-03-01
1,1976,V,9,1976-03-01
1,1976,5,0,1976-03-01
1,1976,5,9-8,1976-03-01
1,1976,5,,1976-03-01
1,1975,5,9,1975-02-29
1,1976,500,9,1976-03-01
1,76,5,3,1976-02-29
`).Has(t, "CARD 1 *** REJECTED: UNKNOWN SHELF", "CARD 2 *** REJECTED: SHELF", "CARD 3 *** REJECTED: YEAR",
		"CARD 4 *** REJECTED: VOLUME", "CARD 5 *** REJECTED: ISSUE", "CARD 6 *** REJECTED: ISSUE", "CARD 7 *** REJECTED: ISSUE",
		"CARD 8 *** REJECTED: DATE", "CARD 9 *** REJECTED: OVER 25", "1 CHECKED IN 0 RECEIVED BEFORE 9 LEFT OUT 10 CARDS")
	rehearse.Same(t, "the claims", l.claims(), "000001 V.5 NO.2")
	l.Do(ok, "cardex", "").Has(t, "V.5 NO.3 1976 1976-02-29", "2 ENTRIES")
}

func TestShelfNumberUsedAgain(t *testing.T) {
	l := open(t)
	l.Do(ok, "update", "shelf,title\n1,OLD ONE\n")
	l.Do(ok, "check", "shelf,volume,issue\n1,5,1\n1,5,3\n")
	l.Do(ok, "update", "action,shelf,title\ndelete,1,\nadd,1,NEW ONE\n")
	rehearse.Same(t, "the claims", l.claims())
	l.Do(ok, "check", "shelf,volume,issue\n1,5,3\n").Has(t, "0 RECEIVED BEFORE", "1 DROPPED")
	l.Do(ok, "cardex", "").Has(t, "(DELETED FROM THE MASTER FILE) 000001 V.5 NO.1", "NEW ONE 000001 V.5 NO.3")
}

func TestStat2(t *testing.T) {
	l := open(t)
	l.Do(ok, "update", "shelf,title,type,agent,frequency\n1,A,J,S1,AN\n2,B,R,S2,MO\n")
	l.Do(ok, "check", "shelf,year,issue,received\n1,1971,,1976-01-05\n1,1973,,1976-12-01\n2,1976,1,1975-12-30\n")
	l.Do(ok, "check", "shelf,year,issue,received\n2,1976,1,1976-12-20\n2,1976,2-3,1976-12-20\n1,1973,,1976-12-21\n")
	l.Do(ok, "stat2", "").Has(t, "EARLIER 0 1 0 0 0 0 1 1973 0 1 0 0 0 0 1 1974 0 0 0 0 0 0 0", "1976 0 0 2 0 0 0 2",
		"THIS MONTH, 1976-12 AGENT PATENT JOURNAL REPORT STAND. ABSTR. NONE TOTAL S1 BLACKWELLS 0 1 0 0 0 0 1 S2 EBSCO 0 0 1 0 0 0 1 TOTAL",
		"LAST RUN OF CHECK AGENT PATENT JOURNAL REPORT STAND. ABSTR. NONE TOTAL S2 EBSCO 0 0 1 0 0 0 1 TOTAL",
		"S1 BLACKWELLS 0 1 0 0 0 0 1 TOTAL 0 1 0 0 0 0 1")
}

// A modelSerial counts its issues from 0 straight through the volumes. What is
// missing is whatever has not come, between the lowest and the highest that have.
type modelSerial struct {
	size      int
	irregular bool
	received  []int
}

func (s *modelSerial) missing(shelf int) (claims []string) {
	if s.irregular || len(s.received) == 0 {
		return nil
	}
	for n := slices.Min(s.received); n < slices.Max(s.received); n++ {
		if !slices.Contains(s.received, n) {
			claims = append(claims, fmt.Sprintf("%06d V.%d NO.%d", shelf, 1+n/s.size, 1+n%s.size))
		}
	}
	return claims
}

// draw picks an issue that may be new, late or a duplicate, but is no back issue.
func (s *modelSerial) draw(r *rand.Rand) int {
	if len(s.received) == 0 {
		return 3*s.size + r.IntN(s.size)
	}
	from := max(slices.Min(s.received)-s.size, 2*s.size)
	return from + r.IntN(slices.Max(s.received)-from+s.size+2)
}

func TestMissingIssuesMatchTheModel(t *testing.T) {
	for seed := range uint64(4) {
		r, l := rand.New(rand.NewPCG(seed, 0)), open(t)
		model := make([]*modelSerial, 40) // nil where a shelf is empty
		for range 5 {
			l.Do(ok, "update", rehearse.Table("action,shelf,title,frequency,per_volume", changeSerials(r, model)))
			cards, duplicates, status := receiveIssues(r, model)
			l.Do(status, "check", rehearse.Table("shelf,volume,issue", cards)).Has(t, fmt.Sprintf("CHECKED IN %d RECEIVED BEFORE", duplicates))
			var want []string
			for i, s := range model {
				if s != nil {
					want = append(want, s.missing(i+1)...)
				}
			}
			rehearse.Same(t, fmt.Sprint("the claims of seed ", seed), l.claims(), want...)
		}
	}
}

func changeSerials(r *rand.Rand, model []*modelSerial) (rows [][]string) {
	for i := range model {
		shelf := fmt.Sprint(i + 1)
		if model[i] != nil && r.IntN(10) == 0 {
			model[i], rows = nil, append(rows, []string{"delete", shelf, "", "", ""})
		}
		if model[i] != nil {
			rows = append(rows, []string{"amend", shelf, "RETITLED", "", ""})
		} else if r.IntN(4) > 0 {
			frequency := []string{"IR", "MO", "QT", ""}[r.IntN(4)]
			model[i] = &modelSerial{size: 1 + r.IntN(12), irregular: frequency == "IR"}
			rows = append(rows, []string{"add", shelf, "T", frequency, fmt.Sprint(model[i].size)})
		}
	}
	return rows
}

func receiveIssues(r *rand.Rand, model []*modelSerial) (rows [][]string, duplicates int, status rehearse.Status) {
	status = ok
	for range 120 {
		i := r.IntN(len(model))
		s := model[i]
		if s == nil {
			rows, status = append(rows, []string{fmt.Sprint(i + 1), "1", "1"}), rejected
			continue
		}
		n := s.draw(r)
		if slices.Contains(s.received, n) {
			duplicates++
		}
		s.received = append(s.received, n)
		rows = append(rows, []string{fmt.Sprint(i + 1), fmt.Sprint(1 + n/s.size), fmt.Sprint(1 + n%s.size)})
	}
	r.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	return rows, duplicates, status
}

// BenchmarkCheck checks in one year, and then ten, of 5,350 monthlies, of which
// one issue in 15 never comes: about 60,000 cards a year, in order of arrival.
func BenchmarkCheck(b *testing.B) {
	const serials = 5350
	var master [][]string
	for i := range serials {
		master = append(master, []string{fmt.Sprint("JOURNAL OF SUBJECT NUMBER ", i), "MO", "12"})
	}
	for _, years := range []int{1, 10} {
		b.Run(fmt.Sprint("years=", years), func(b *testing.B) {
			r := rand.New(rand.NewPCG(1, 0))
			deck := []byte("shelf,year,volume,issue,received\n")
			for n := range 12 * years {
				for _, i := range r.Perm(serials) {
					if r.IntN(15) > 0 {
						deck = fmt.Appendf(deck, "%d,%d,%d,%d,%[2]d-%02[4]d-15\n", i+1, 1970+n/12, 1+n/12, 1+n%12)
					}
				}
			}
			for b.Loop() {
				b.StopTimer()
				l := open(b)
				l.Do(ok, "update", rehearse.Table("title,frequency,per_volume", master))
				b.StartTimer()
				l.Do(ok, "check", string(deck))
			}
		})
	}
}
