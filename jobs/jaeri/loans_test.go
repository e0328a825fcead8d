package jaeri_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
)

// checkFigure7 wants each form's loans in item order, which the figure breaks twice.
func checkFigure7(t *testing.T, r rehearse.Result) {
	rows, _ := figure(t, "7")
	forms := pages(r, "47-04-01         DUE NOTICE")
	if len(forms) != 2 || len(rows) != 16 {
		t.Fatalf("%d forms for %d loans", len(forms), len(rows))
	}
	for i, loans := range [][][]string{rows[:10], rows[10:]} {
		slices.SortFunc(loans, func(a, b []string) int { return strings.Compare(a[3], b[3]) })
		var want []string
		for _, c := range loans {
			line := fmt.Sprintf("%s %s 47%s 47%s %s %s %s", strings.ReplaceAll(c[4], "É", "E"), c[3], c[5][4:], c[6][4:], c[0], c[1], c[2])
			if c[6] < "1972-04-01" {
				line = "* " + line
			}
			want = append(want, line)
		}
		rehearse.Same(t, "a form", forms[i].Find(`^(.* \d{6} .*)`), want...)
	}
}

func TestFigure7(t *testing.T) {
	_, table := figure(t, "7")
	checkFigure7(t, open(t, "1972-04-01").do(ok, "notices", table))
}

func TestNotices(t *testing.T) {
	long := strings.Repeat("LONG TITLE ", 18) + "END"
	r := open(t, "1972-04-01").do(rejected, "notices", `due,item,title,name,staff,lent
昭和47年4月1日,42,げんしろ,ヤマダ　タロウ,10,
S47.3.31,AERE-TRANS-357(APP.9)(VOL.6),ＦＯＲＴＲＡＮ,やまだ たろう,10,
,7,`+long+`,A NAME OF MORE THAN TWENTY-THREE LETTERS,9,1972-01-31
2026-12-20,8,NO NUMBER,VISITOR,,
1972-02-30,1,BAD DAY,X,1,
next week,1,BAD WORD,X,1,
,1,NO DATES,X,1,
1972-03-01,1,BACKWARDS,X,1,1972-03-02
1972-03-01,1,NOBODY,,,
47-4-1,000042,AGAIN,ヤマダ タロウ,10,
`).Has(t, "THE DATE DUE IS NOT A DATE", "THE DATES LENT AND DUE ARE MISSING", "DUE BEFORE", "THE BORROWER IS MISSING", "5 LEFT OUT",
		"THE SAME BORROWER AND ITEM")
	forms := pages(r, "DUE NOTICE")
	if len(forms) != 3 {
		t.Fatalf("%d forms, want 3", len(forms))
	}
	forms[0].Has(t, "VISITOR ﾄﾞﾉ", "NAME NO NUMBER 000008 101-12-20")
	forms[1].Has(t, "A NAME OF MORE THAN TWENTY-THREE LETTERS", "* LONG TITLE", "000007 47-01-31 47-02-29", "TITLE END THESE")
	forms[2].Has(t, "ｹﾞﾝｼﾛ 000042 47-04-01 10 ﾔﾏﾀﾞ ﾀﾛｳ AGAIN", "* FORTRAN AERE-TRANS-357(APP.9 47-03-31", ")(VOL.6)")
	rehearse.Same(t, "the titles that end at column 50", forms[2].Find(`^(.{50})000042`), "ｹﾞﾝｼﾛ", "AGAIN")
}

func TestLendingYear(t *testing.T) {
	l := open(t, "1972-12-31")
	l.do(ok, "names", "staff,name,section,outsider\n1,INSIDE,324,\n2,OUTSIDE,900,yes\n")
	l.do(ok, "bookcards", "item,title\n1,FIRST\n")
	l.do(rejected, "lend", `action,staff,item,kind,lent
lend,1,1,,
lend,2,2,,
lend,1,J-1,journal,
overnight,1,3,,
lend,1,4,,1971-11-30
lend,2,1,,
lend,2,R-1,report,
lend,3,5,,
return,,6,,
steal,1,7,,
`).Has(t, "CARD 6 REJECTED: 000001 IS ALREADY OUT", "CARD 7 REJECTED: AN OUTSIDER", "CARD 8 REJECTED: THERE IS NO NAME",
		"CARD 9 REJECTED: 000006 IS NOT OUT", "CARD 10 REJECTED: THE ACTION", "5 LENT")
	rehearse.Same(t, "the terms", l.do(ok, "loans", "").Find(`^(.{49}) (\S+) +\S+ +(4\S+)`),
		"FIRST 000001 48-01-31", "000002 48-01-14", "000003 48-01-01", "* 000004 46-12-30", "J-1 48-01-07")
	l.do(ok, "lending", "").Has(t, "324 1 1 0 0 1 3 900 1 0 0 0 0 1 TOTAL 2 1 0 0 1 4")

	l = l.on("1973-01-31")
	l.do(ok, "lend", "action,item,staff\nrenew,1,\nreturn,2,\nreturn,3,\nreturn,4,\nlend,4,1\n").Has(t, "1 LENT 1 RENEWED 3 RETURNED 3 NOW OUT")
	l.do(ok, "notices", "").Has(t, "FIRST 000001 48-01-31 48-02-28", "* J-1").Lacks(t, "OUTSIDE")
	l.do(ok, "use", "").Has(t, "TOTAL 4 1 0 5", "000004 1 0 0 0 0 1 1")
}

func TestFormsHoldTenLoans(t *testing.T) {
	var rows [][]string
	for _, loans := range []int{9, 10, 11, 21} {
		for i := range loans {
			rows = append(rows, []string{fmt.Sprint(loans), fmt.Sprint(1000*loans + i), "R2.2.5"})
		}
	}
	r := open(t, "2026-12-20").do(ok, "notices", rehearse.Table("staff,item,due", shuffle(rand.New(rand.NewPCG(7, 0)), rows)))
	var forms []string
	for _, form := range pages(r.Has(t, "SHOWA 101-12-20"), "DUE NOTICE") {
		items := form.Find(`^\* +(\d{6}) +95-02-05`)
		forms = append(forms, fmt.Sprint(items[0], " ", len(items)))
	}
	rehearse.Same(t, "the forms", forms, "009000 9", "010000 10", "011000 10", "011010 1", "021000 10", "021010 10", "021020 1")
}

func TestEmptyFileIsNotTheLoanTape(t *testing.T) {
	l := open(t, "1972-04-01")
	l.do(ok, "lend", "staff,name,item,title\n1,A,1,?\n")
	for _, name := range []string{"notices", "loans"} {
		l.do(ok, name, "").Has(t, "? 000001")
		l.do(ok, name, "staff,item,due\n").Has(t, "NONE").Lacks(t, "000001")
	}
	l.do(ok, "ledgers", "number\n").Has(t, "NONE")
	l.do(ok, "copying", "line\n").Has(t, "NONE")
}

func TestMisfiledCards(t *testing.T) {
	open(t, "1972-04-01").do(ok, "loans", "staff,item,due\n1,10,47-5-1\n1,30,47-5-1\n1,20,47-5-1\n").
		Has(t, "CARD 3 NOTE: MISFILED: 000020 STANDS AFTER 000030", "TOTAL 3 LOANS")
}

func TestLongTermLoans(t *testing.T) {
	l := open(t, "1972-02-29")
	l.do(ok, "longterm", "item,section,title\n1,324,ONE\n2,324,TWO\n3,531,THREE\n4,531,FOUR\n")
	l.do(rejected, "longterm", "item,action,section\n1,transfer,531\n2,missing,\n3,missing,\n4,return,\n1,lend,9\n5,found,\n2,transfer,\n").
		Has(t, "CARD 5 REJECTED: IT IS ALREADY", "CARD 6 REJECTED: IT IS NOT ON", "CARD 7 REJECTED: THE SECTION")
	l.on("1973-03-01").do(ok, "longterm", "item,action\n3,found\n")
	rehearse.Same(t, "the inspection list", list(l.do(ok, "inspection", ""), "INSPECTION LIST").Find(`^(SECTION.*|. \d{6}.*)`),
		"SECTION 324", "* 000002 TWO 324 47-02-29 48-02-28 MISSING ( )",
		"SECTION 531", "000001 ONE 531 324 47-02-29 48-02-28 ( )", "000003 THREE 531 47-02-29 49-03-01 ( )")
}
