package kaeri_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A librarian is a user at the English screens.
type librarian struct {
	*rehearse.Sitting
	t *testing.T
}

func sit(t *testing.T, l rehearse.Library, date string) librarian {
	s := l.Sit(t, job{Date: date, Params: []string{"LANG=EN"}})
	t.Cleanup(s.Close)
	return librarian{s, t}
}

// keys types entries that are parted by semicolons, and looks for texts on the screen.
func (l librarian) keys(entries string, texts ...string) rehearse.Result {
	l.t.Helper()
	return l.Enter(strings.Split(entries, ";")...).Has(l.t, texts...)
}

func (l librarian) figures(spent, balance, committed string) {
	l.t.Helper()
	l.keys("B;RX-1", "Total 500,000 Spent "+spent+" Balance "+balance+" Committed "+committed+" Code")
}

const (
	budget  = "10;RX-1;L9;원자로연구실;500,000"
	request = "1;RX-1;991231;;김철수;The Physics of fast reactors;Lamarsh, J."
	order   = "2;991231;PHYOFFAR;40000;000103;PO-1;Acme Books;Y;2;Boston;;;;;;;Prairie Press;1999;2"
	invoice = "3;PO-1;PHYOFFAR;000120;INV7;;;50.00;4.5;700;000121;7"
)

func TestABookFromRequestToShelf(t *testing.T) {
	library := open(t)
	l := sit(t, library, "2000-04-02")
	l.keys(budget, "Saved.")
	l.figures("0", "500,000", "0")
	l.keys("A;PHYOFFAR", "This title is not held by the library")
	l.keys("S;"+request, "Saved.", "Title key PHYOFFAR")
	l.figures("0", "500,000", "0")
	l.keys("A;phyoffar", "Requester 김철수", "Laboratory L9 원자로연구실", "State Requested")
	l.keys("S;"+order, "Saved.")
	l.figures("0", "500,000", "40,000")
	l.keys("A;Physics of fast reactors", "Order number PO-1", "State On order")
	l.keys("S;8", "PO-1 Invoice 90 The Physics of fast reactors", "title): 1")
	l.keys("N;"+invoice, "Cost (won) 38,150")
	l.figures("0", "500,000", "40,000")
	l.keys("9;7;712.35", "Rate 700.00", "Total (won) 38,823") // 54.50 x 712.35 = 38,823.075
	l.keys("E;7", "01 Acme Books", "Price USD 50.00 Postage, fees 4.50 Rate 712.35 Cost (won) 38,823", "Total (won) 38,823")
	l.figures("0", "500,000", "40,000")
	l.keys("4;7;000201", "Saved.")
	l.figures("38,823", "461,177", "0")
	l.keys("8;Y;", "Days since remittance 61").Lacks(t, "Saved.")
	l.keys("8;Y;000402", "Last claim -", "Saved.")
	l.keys("8", "title): 0")
	library.Run(t, job{Name: "claims", Date: "2000-04-02", Params: []string{"ENTERED=YES"}}).Has(t, "To: Acme Books Boston")
	l.figures("38,823", "461,177", "0")
	l.keys("5;PO-1;;000410", "Saved.", "Remitted 2000-02-01")
	l.figures("38,823", "461,177", "0")
	l.keys("6;PO-1;;000411", "Saved.", "Account RX-1", "Rate 712.35")
	l.figures("38,823", "461,177", "0")
	l.keys("7;PO-1;;21001;QC 787 L3", "Saved.")
	l.figures("38,823", "461,177", "0")
	l.keys("C;김철수;PHYOFFAR", "State Accessioned", "Arrived 2000-04-10 Handed over 2000-04-11 Call number QC 787 L3")
	l.keys("D;007", "Remitted 2000-02-01 Arrived 2000-04-10 Accession no. 21001")
	l.keys("F;acme books;inv7", "The Physics of fast reactors", "Invoice note In stock")
	l.keys("P;Unwanted book;;returned", "Title key UNWBO")
	l.keys("A;UNWBO", "State Not ordered", "Note returned")
	l.keys("S;L;PRINT COST WHERE ORDER NO EQ PO-1:", "45* 38823")
	l.keys("EXIT:")
	l.figures("38,823", "461,177", "0")

	library.Do(ok, "register", "").Has(t,
		"PO-1 RX-1 1999-12-31 2000-01-03 2000-01-20 2000-02-01 2000-04-10 2000-04-02 40,000 38,823 등록 완료")
}

func TestAWrongEntryChangesNothing(t *testing.T) {
	library := open(t)
	l := sit(t, library, "2000-04-02")
	state := func() string {
		return library.Do(ok, "register", "").Listing + library.Do(ok, "accounts", "").Listing
	}
	// Each stage is reached by good entries, and then tried with bad ones.
	for _, stage := range []struct {
		good string
		bad  [][2]string
	}{
		{budget + ";" + request, [][2]string{
			{"ZZ", "no such code"},
			{"Y", "only into an empty"},
			{"B;NOPE", "no such account"},
			{"1;NOPE", "no such account"},
			{"1;RX-1;990229", "no such date"},
			{"1;RX-1;19591231", "no such date"},
			{"1;RX-1;;;", "This is needed"},
			{"1;RX-1;;LAB12", "Too long"},
			{"10;RX-1;-5", "Type a number"},
			{"10;RX-1;1.5", "whole number"},
			{"2;991230;", "No request"},
			{"2;991231;;500001", "Beyond the budget. Still free, in won: 500,000"},
			{"2;991231;;0", "cannot be zero"},
			{"2;991231;;100;991230", "cannot be before 1999-12-31"},
			{"2;991231;;100;;PO-1;Typo Books;Y;7", "Type one of"},
			{"3;PO-1;", "No title has that order"},
		}},
		{order + ";1;RX-1;000105;;Lee;Dye lasers;", [][2]string{
			{"2;000105;;460001", "Still free, in won: 460,000"},
			{"2;000105;;100;;PO-1;Other Books", "belongs to vendor 01"},
			{"3;PO-1;;;I;;;1000000", "Too large"},
			{"4;7", "no such purchase request"},
			{"7;PO-1;", "not been handed over"},
			{"F;Typo Books", "no such vendor"},
		}},
		{invoice + ";5;PO-1;;000122", [][2]string{
			{"6;PO-1;", "held back until the remittance"},
			{"5;PO-1;", "already arrived"},
			{"4;7;000120", "cannot be before 2000-01-21"},
		}},
		{"4;7;000229;2;000105;;100;;PO-2;01;;;;;;;;;", [][2]string{
			{"4;7", "Already remitted on 2000-02-29"},
			{"9;7", "Already remitted"},
			{"3;PO-1;", "Already remitted"},
			{"3;PO-2;;;I;;;5;;700;;7", "Already remitted"},
			{"6;PO-1;;000228", "cannot be before 2000-02-29"},
		}},
	} {
		l.keys(stage.good, "Saved.")
		before := state()
		for _, bad := range stage.bad {
			l.keys("S;"+bad[0], "***", bad[1]).Lacks(t, "Saved.")
		}
		l.keys("S", "Selection code")
		if after := state(); after != before {
			t.Fatalf("after %q the bad entries changed\n%s\nto\n%s", stage.good, before, after)
		}
	}
}

func TestTheProposedDateIsNeverTooEarly(t *testing.T) {
	l := sit(t, open(t), "1981-03-02")
	l.keys(budget + ";1;RX-1;261220;;Kim;Dye lasers;")
	l.keys("2;261220;;100;", "Order date [261220]").Lacks(t, "***")
}

func TestOneRemittancePaysEveryTitle(t *testing.T) {
	l := sit(t, open(t), "2000-04-02")
	l.keys(strings.Join([]string{budget, request, order, invoice, request + "2"}, ";"), "Another title has this key")
	l.keys("2;991231;;10000;000103;PO-1;;;;;;;;;;", "Committed 50,000")
	l.keys("3;PO-1;PHYOFFAR;3", "1. The Physics", "2. The Physics", "not on the list")
	l.keys("3;PO-1;PHYOFFAR;2;000120;INV7;;DEM;10;;300;;7", "another vendor or currency")
	l.keys("3;PO-1;PHYOFFAR;2;000120;INV7;;;10;0.01;750;;7", "Cost (won) 7,508") // 7,507.5 rounds up
	l.keys("4;7;", "Total (won) 45,658", "Saved.")
	l.figures("45,658", "454,342", "0")
}

func TestALongTitleComesBackWhole(t *testing.T) {
	for _, title := range []string{
		strings.Repeat("Neutron transport in slabs, ", 8)[:196] + "ends",
		"X" + strings.Repeat("원자로물리학개론편람", 20)[3:],
	} {
		library := open(t)
		l := sit(t, library, "1981-03-02")
		key := l.keys(budget + ";1;RX-1;;;Kim;" + title + ";").Find(`Title key +(\S+)`)[0]
		for where, r := range map[string]rehearse.Result{"screen": l.keys("A;" + key), "register": library.Do(ok, "register", "")} {
			shown := r.Listing[strings.LastIndex(r.Listing, key+"\n")+1:]
			if bare := strings.NewReplacer(" ", "", "\n", ""); !strings.Contains(bare.Replace(shown), bare.Replace(title)) {
				t.Errorf("the %s lacks %q:\n%s", where, title, r.Listing)
			}
		}
	}
}

func TestTitleKeys(t *testing.T) {
	l := sit(t, open(t), "1981-03-02")
	l.keys(budget)
	for title, key := range map[string]string{
		"Introduction to nuclear engineering, part 2": "INTTONUE",
		"an Atlas of stars":                           "ATLOFST",
		"Theory":                                      "THE",
		"Two-phase flow":                              "TWOPHFL",
		"Ohm's law: a primer":                         "OHMLAAP",
		"원자로물리 실험법 개론 상권":                             "원자로실험개론상",
		"The": "THE",
	} {
		l.keys("1;RX-1;;;Kim;"+title+";", "Title key "+key+" Request")
		l.keys("A;"+key, "Title "+title)
		l.keys("S;A;"+title, "Title "+title)
		l.keys("THEORIES", "not held")
		l.keys("S")
	}
}

func TestABatchJobSpendsTheBudgetWhileTheOrderIsTyped(t *testing.T) {
	l := sit(t, open(t), "2000-04-02")
	l.keys(budget+";"+request+";"+strings.TrimSuffix(order, ";2"), "Edition")
	l.Beside(job{Name: "load", CSV: "order,account,title,estimate\nB-1,RX-1,Costly,470000\n"})
	l.keys("2", "Beyond the budget")
	l.figures("0", "500,000", "470,000")
}

func TestAPowerCutLosesOnlyTheEntryInHand(t *testing.T) {
	library := open(t)
	first := sit(t, library, "2000-04-02")
	first.keys(budget+";"+request+";"+strings.TrimSuffix(order, ";2"), "Edition")
	first.Close()
	l := sit(t, library, "2000-04-02")
	l.keys("A;PHYOFFAR", "State Requested")
	l.keys("S")
	l.figures("0", "500,000", "0")
	l.keys(order, "Saved.")
}

func TestTheKoreanScreensOfferTheSample(t *testing.T) {
	s := open(t).Sit(t, job{Date: "1981-03-02"})
	defer s.Close()
	s.Enter().Has(t, "복본조사", "가상 자료")
	s.Enter("Y").Has(t, "HANOFREP").Lacks(t, "가상 자료")
	s.Enter("A", "HANOFREP").Has(t, "Handbook of reactor physics", "등록 완료")
	s.Enter("ZZZZZZZZ").Has(t, "상기자료는 본관소장자료 아님")
}

// Whatever is typed, the dialogue goes on, and the accounts agree with the titles.
func TestRandomEntries(t *testing.T) {
	screens := []string{budget, request, order, invoice, "2;991231;;900;;PO-1;;;;;;;;;;", "9;7;650", "4;7;", "5;PO-1;;",
		"6;PO-1;;", "7;PO-1;;1;QC", "8;Y;000402", "E;7", "D;7", "F;01;INV7", "C;김철수;PHYOFFAR", "A;PHYOFFAR", "P;T;;N"}
	strays := []string{"", "S", "1", "2", "0", "999", "?", "*", ":", "'", `"`, "|", "가", "a가나다라", "가a나다라마바사아자차카",
		"999999.99", "99999999999", "1e9", "600101", "591231", "1-1-1", strings.Repeat("x한", 166), strings.Repeat("9", 500)}
	random := rand.New(rand.NewPCG(1981, 3))
	library := open(t)
	l := sit(t, library, "2000-04-02")
	for range 1000 {
		entries := strings.Split("S;S;"+screens[random.IntN(len(screens))], ";")
		for range random.IntN(3) {
			entries[2+random.IntN(len(entries)-2)] = strays[random.IntN(len(strays))]
		}
		l.Enter(entries...)
	}
	kept := library.Do(ok, "accounts", "").Find(`TOTAL +[\d,]+ +([\d,]+) +[-\d,]+ +([\d,]+)$`)
	counted := library.Do(ok, "vendors", "").Find(`TOTAL(?: +[\d,]+){4} +([\d,]+) +([\d,]+)`)
	if rehearse.Same(t, "spent and committed", kept, counted...); len(kept) != 1 || strings.HasPrefix(kept[0], "0 ") {
		t.Errorf("nothing was bought: %q", kept)
	}
}

// Every name that a screen uses has its text, and every text fits its place.
func TestScreenTexts(t *testing.T) {
	member := func(name string) string {
		text, err := jobs.Member("kaeri", name)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	names := map[string]bool{}
	for line := range strings.Lines(member("screens.proc")) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "|")
		if len(fields) < 3 || line[0] == '.' {
			continue
		}
		room := 64
		if len(fields) > 3 {
			room = 20
		}
		if names[fields[0]] || max(charset.Columns(fields[1]), charset.Columns(fields[2])) > room {
			t.Errorf("%s is repeated, or wider than %d", fields[0], room)
		}
		names[fields[0]] = true
	}
	if len(names) >= 200 {
		t.Errorf("TEXTS has no room for %d names", len(names))
	}
	for _, program := range strings.Fields("menu enquire ordering paying arriving claiming choose field") {
		for _, m := range regexp.MustCompile(`"([^"]+)" TO (CRT-NAME|CRT-DETAILS|FAULT)`).FindAllStringSubmatch(member(program+".cbl"), -1) {
			for _, name := range strings.Fields(m[1]) {
				if !names[name] && name != "UNASKED" {
					t.Errorf("%s uses %s, which has no text", program, name)
				}
			}
		}
	}
}
