package s2k

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
)

const openJournals = "DATA BASE NAME IS JOURNALS:"

// journals is made up.
var journals = []string{
	"NEW DATA BASE IS JOURNALS:",
	"1* TITLE (NAME X(10)): 2* PRICE (NON-KEY MONEY 9(4).99): 3* FIRST SEEN (DATE):",
	"4* NOTE (TEXT X(5)): 10* ISSUES (RG): 11* VOL (INTEGER 999 IN 10):",
	"30* READERS (RG): 31* READER (NAME X(8) IN READERS): MAP:",
	"INSERT TREE C0*0 EQ 1* NATURE* 2* 9.5* 10* 11* 280* 10* 11* 281* 30* 31* KIM*",
	"  3* 12/31/99* END*:",
	"INSERT TREE C0*0 EQ 1* WAR  AND PEACE: A REVIEW* 4* A  B* 2* -0.25* 3* 1/1/00*",
	"  10* 11* 5* END*:",
	"INSERT TREE C0*0 EQ 1* PHYSICS (B)* END*:",
}

func TestCommands(t *testing.T) {
	for command, want := range map[string]string{
		`PRINT C1 WHERE C1 EQ "WAR AND PEACE: A REVIEW":`:              "1* WAR AND PEACE: A REVIEW",
		"print title wh (title = PHYSICS (B)):":                        "1* PHYSICS (B)",
		"PRINT C3 WHERE FIRST SEEN GT 1999-12-31:":                     "3* 01/01/2000",
		"PRINT C2 WHERE C2 GT 9.499 AND C2 LT 1000000000000000000000:": "2* 9.50",
		"PRINT C2 WHERE C2 LT -0.249 AND C2 GT -.251:":                 "2* -0.25",
		"PRINT C11 WHERE C11 EQ 280.5:":                                "0 RECORDS SELECTED",
		"PRINT C11 WHERE NK C11 NE 6*280:":                             "11* 281 11* 5",
		"PRINT C11 WHERE C11 EXISTS AT 0:":                             "11* 281 11* 5",
		"PRINT C11 WHERE C10 EXISTS AT 2:":                             "11* 281",
		"PRINT C1 WHERE NOT C0 HAS C11 EXISTS:":                        "1* PHYSICS (B)",
		"PRINT C1 WHERE C11 EQ 280 AND C11 EQ 281:":                    "0 RECORDS SELECTED",
		"PRINT C1 WHERE C0 HAS C11 EQ 280 AND C0 HAS C11 EQ 281:":      "1* NATURE",
		"PRINT C11 WHERE C31 EQ KIM AND C11 GT 280:":                   "11* 281",
		"PRINT C1, C31, C11 WHERE C11 EQ 281:":                         "1* NATURE 11* 281 31* KIM",
		"PRINT C1 WHERE C11 GT 280: PRINT C11 WHERE SAME:":             "1* NATURE 11* 281",
		"CHANGE C11 EQ 7* WHERE C11 EQ 5: PRINT C11 WHERE SAME:":       "11* 7",
		"REMOVE TREE C10 WHERE C11 EQ 5: PRINT COUNT C10 WHERE SAME:":  "COUNT 10* 0",
		"PRINT SUM C2, AVG C2, SIGMA (C11), MIN C1, MAX C3, COUNT C4:": "SUM 2* 9.25 AVG 2* 4.6250 SIGMA 11* 159.06 MIN 1* NATURE MAX 3* 01/01/2000 COUNT 4* 1",
		"PRINT AVG C2, SIGMA C2, MIN C2 WHERE C2 FAILS:":               "AVG 2* SIGMA 2* MIN 2*",
		"TALLY C2:": "FREQUENCY PRICE 1 -0.25 1 9.50 2 DISTINCT VALUES 2 OCCURRENCES",
		"ASSIGN C11 EQ 1* WHERE C1 EQ NATURE: TALLY C11 WHERE C2 GT 0:":                       "FREQUENCY VOL 2 1 1 DISTINCT VALUES 2 OCCURRENCES",
		"ADD C0 EQ 2* 1* 4* N* END* WHERE C1 LT Q: PRINT C2, C4 WHERE SAME:":                  "2* 9.50 4* N 2* 1.00 4* N",
		"SEPARATOR IS $: ASSIGN C4 EQ A*B$ WH C2 FAILS: PR C4 WH SAME:":                       "4* A*B",
		`ASSIGN C4 EQ "A" B* WH C2 FAILS: PR C4 WH SAME:`:                                     `4* "A" B`,
		"INSERT C10*1 EQ 11* 9* END* WHERE C2 EXISTS: PRINT C11:":                             "11* 9 11* 280 11* 281 11* 9 11* 5",
		"5* CITY (NAME IN C0): MAP: ADD C5 EQ SEOUL* WH C2 GT 0: PR C1, C5 WH CITY EQ SEOUL:": "1* NATURE 5* SEOUL",
		"CHANGE C11 EQ 7 WHERE C11 SPANS 1*9: PRINT C11 WHERE SAME:":                          "11* 7",
		"ASSIGN C4 EQ NEW TEXT WHERE C2 FAILS: PR C4 WH SAME:":                                "4* NEW TEXT",
		"ASSIGN C4 EQ GO WHERE TOLD* WHERE C2 FAILS: PR C4 WH SAME:":                          "4* GO WHERE TOLD",
		`ASSIGN C4 EQ "A*B" WHERE C2 FAILS: PR C4 WH SAME:`:                                   "4* A*B",
		"LIST C1, C2 WHERE C2 LT 0:":                                                          "TITLE PRICE ----------------------- -------- WAR AND PEACE: A REVIEW -0.25",
		"FRAME: IT C0 EQ 1* A* END*: PR C1 WH C1 LT B: END FRAME:":                            "1* A",
		"FRAME: IT C0 EQ 1* A* END*: CANCEL FRAME: IT C0 EQ 1* B* END*: PR C1 WH C1 LT B:":    "0 RECORDS SELECTED",
		"DESCRIBE C30:": "30* READERS (RG) 31* READER (NAME X(8) IN 30)",
	} {
		run(t, newRoom(t), charset.ASCII, func(u *user) {
			u.do(journals...)
			if got := squeeze(u.do(openJournals, command)); got != want {
				t.Errorf("%s\n got %s\nwant %s", command, got, want)
			}
		})
	}
}

func TestMistakesChangeNothing(t *testing.T) {
	run(t, newRoom(t), charset.Display, func(u *user) {
		u.do(journals...)
		all := u.do(openJournals, "DESCRIBE: PRINT C0:")
		for command, want := range map[string]string{
			"PRNT C1:":                               "2:1: expected a command",
			"PRINT C9:":                              "2:7: there is no component C9",
			"PRINT TITEL:":                           "2:7: expected the name or C-number of a component, and found TITEL",
			"PRINT C1":                               "2:9: expected the colon",
			"PRINT C1 WHERE C1 IS X:":                "2:19: expected EQ",
			"PRINT C1 WHERE C1 EQ :":                 "2:22: a value for C1 (TITLE) is missing",
			"PRINT C1 WHERE C11 SPANS 1:":            "2:27: SPANS needs two",
			"PRINT C1 WHERE C11 CONTAINS 1:":         "2:20: CONTAINS needs",
			"PRINT C1 WHERE SAME:":                   "2:16: there is no earlier selection",
			"PRINT SUM C1:":                          "2:11: SUM needs a number",
			"LIST C1, ORDERED BY C11:":               "2:21: records of C0 (ENTRY) cannot be ordered",
			"TALLY C10:":                             "2:7: TALLY needs an item",
			"REMOVE TREE C0:":                        "2:15: expected WHERE",
			"REMOVE TREE C1 WHERE C1 EXISTS:":        "2:13: C1 (TITLE) is an item",
			"CHANGE C2 EQ 1:":                        "2:14: the value of C2 (PRICE) has no *",
			"CHANGE C2 EQ 1.005* WHERE C1 EXISTS:":   "2:14: 1.005 does not fit",
			"INSERT C0 EQ 1* X* 10* 11* 1000* END*:": "2:28: 1000 does not fit",
			"INSERT C0 EQ 1* X* 3* 2/29/1900* END*:": "2:23: for C3 (FIRST SEEN), there is no such day",
			"INSERT C0 EQ 1* X* 1* Y* END*:":         "2:20: C1 (TITLE) is given twice",
			"INSERT C0 EQ 11* 1* END*:":              "2:14: C11 (VOL) is in group 10",
			"INSERT C0 EQ 1* " + strings.Repeat("X", 501) + "* END*:":                   "2:17: for C1 (TITLE), the value has 501 columns",
			"PRINT C1 WHERE " + strings.Repeat("(", 99) + ":":                           "2:66: a condition has at most",
			"1* OTHER (NAME):\n5* GOOD (NAME): MAP:":                                    "2:1: there is already a C1",
			"5* X (INTEGER 9.9):":                                                       "2:15: an INTEGER has no decimal",
			"5* X (NAME 999):":                                                          "2:12: expected a picture",
			"NEW DATA BASE IS JOURNALS:\nREMOVE TREE C0 WHERE C0 EXISTS:":               "2:1: there is already a permanent file",
			"DATA BASE NAME IS OTHER:\nREMOVE TREE C0 WHERE C0 EXISTS:":                 "2:1: there is no data base OTHER",
			"FRAME: REMOVE C1 WH C0 EXISTS:\nOOPS:\nREMOVE C2 WH C0 EXISTS: END FRAME:": "3:1: expected a command",
			"COMMAND FILE IS SCRIPT:":                                                   "2:1: SCRIPT is in use",
		} {
			_, mistakes, err := u.try(append([]string{openJournals}, strings.Split(command, "\n")...)...)
			if err != nil || len(mistakes) == 0 || !strings.HasPrefix(mistakes[0], want) {
				t.Errorf("%s gave %q, %v; want %q", command, mistakes, err, want)
			}
		}
		if _, _, err := u.try(openJournals, "FRAME: REMOVE TREE C0 WHERE C0 EXISTS:"); err == nil {
			t.Error("a frame with no end was not reported")
		}
		if got := u.do(openJournals, "DESCRIBE: PRINT C0:"); got != all {
			t.Errorf("the data base has changed to\n%s", got)
		}
	})
}

func TestCommandAndReportFiles(t *testing.T) {
	run(t, newRoom(t), charset.Display, func(u *user) {
		u.do(journals...)
		u.Put("INNER", u.Code, "REPORT FILE IS SIDE: PRINT C31:", "REPORT FILE IS REPORT:", "REMOVE C2 WH C2 LT 0: OOPS:")
		report, mistakes, err := u.try(openJournals, "FRAME: COMMAND FILE IS INNER: END FRAME:", "PRINT COUNT C2:")
		if err != nil || len(mistakes) != 2 || !strings.Contains(report, "LINE 3, COLUMN 23") || !strings.HasSuffix(report, "COUNT 2* 2") {
			t.Errorf("got %v, %q and\n%s", err, mistakes, report)
		}
		if got := squeeze(strings.Join(u.Lines("SIDE"), " ")); got != "31* KIM" {
			t.Errorf("the report file has %q", got)
		}
	})
}

func TestFullCardRunsOn(t *testing.T) {
	run(t, newRoom(t), charset.Display, func(u *user) {
		u.do(journals...)
		full := "INSERT C0 EQ 1* " + strings.Repeat("A", 63) + ":"
		got := squeeze(u.do(openJournals, full, "B", "C* END*: PRINT C1 WHERE C1 LT B:"))
		if want := "1* " + full[16:] + "B C"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}

// Forty insertions at one place use up the gap between two neighbours.
func TestInsertionsAtOnePlace(t *testing.T) {
	run(t, newRoom(t), charset.Display, func(u *user) {
		u.do(journals...)
		lines, want := []string{openJournals}, "11* 280 "
		for i := range 40 {
			lines = append(lines, fmt.Sprintf("INSERT C10 EQ 11* %d* END* BEFORE C11 EQ 281:", 100+i))
			want += fmt.Sprintf("11* %d ", 100+i)
		}
		if got := squeeze(u.do(append(lines, "PRINT C11 WHERE C1 EQ NATURE:")...)); got != want+"11* 281" {
			t.Errorf("got %s", got)
		}
	})
}

func (u *user) export(name string) (cards []string) {
	f, err := u.room.Disks.Open(disk.Name{File: name})
	u.room.Must(err)
	u.room.Must(Export(u.Task, f, name, func(card string) error { cards = append(cards, card); return nil }))
	u.room.Must(f.Release(u.Task, false))
	return cards
}

func TestExportMakesItAgain(t *testing.T) {
	for code, letters := range map[charset.Set]string{charset.Display: "AB", charset.ASCII: "원자a", charset.Kana: "ｹﾞﾝ"} {
		run(t, newRoom(t), code, func(u *user) {
			u.do(journals...)
			u.want(done, "OPEN", 0, "JOURNALS")
			u.want(done, "VIEW", 0, "C4 X(500)")
			values := []string{`"`, ` *`, `"A"`, "A:", strings.Repeat(`"`, 200), strings.Repeat(letters+`: *"`, 50), strings.Repeat(":", 150)}
			for _, v := range values {
				u.area = pad(v, 500, false)
				u.want(done, "INSERT", 0, "")
			}
			u.want(done, "CLOSE", 0, "")
			cards := u.export("JOURNALS")
			u.room.Must(u.Do("PURGE,JOURNALS."))
			u.do(cards...)
			if again := u.export("JOURNALS"); !slices.Equal(again, cards) {
				t.Errorf("%v: exported\n%s\nand then\n%s", code, strings.Join(cards, "\n"), strings.Join(again, "\n"))
			}
			if i := slices.IndexFunc(cards, func(c string) bool { return charset.Columns(c) >= cardColumns }); i >= 0 {
				t.Errorf("%q fills a card", cards[i])
			}
			u.want(done, "OPEN", 0, "JOURNALS")
			for _, v := range values {
				u.area = pad(v, 500, false)
				u.want(done, "FIND", 0, "WHERE C4 EQ ?")
				u.wantArea(pad(v, 500, false))
			}
		})
	}
}

func FuzzCommands(f *testing.F) {
	for _, seed := range slices.Concat(journals[1:], []string{
		`LIST C1, C11, SUM C2, ORDERED BY HIGH C11 WHERE NOT (C11 SPANS 1*9 AT 1 OR C0 HAS C1 EQ "A""B"):`,
		"FRAME: ASSIGN C0 EQ 4* 한글* END* WH C3 LT 1/2/03: TALLY C4 WH SAME AND C31 FAILS: END FRAME:",
		"IT C10 EQ 11* 1* END* AFTER C11 GT 5:\nRT C30 WH C2 GE $1.5: RE C0 WH C4 CONTAINS B: DESCRIBE:",
		"REPORT FILE IS A: PRINT C0: COMMAND FILE IS A: SEPARATOR IS $: USER,X: EXIT:",
	}) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		room := newRoom(t)
		room.Disks.Bypass()
		run(t, room, charset.ASCII, func(u *user) {
			u.do(journals...)
			_, _, err := u.try(append([]string{openJournals}, strings.Split(text, "\n")...)...)
			if err != nil && !strings.Contains(err.Error(), "is lost") {
				t.Error(err)
			}
			u.do(openJournals, "PRINT C0: REMOVE TREE C0 WHERE C0 EXISTS:")
		})
	})
}

func TestTallyOrdersValuesLongerThanTheIndexKey(t *testing.T) {
	run(t, newRoom(t), charset.ASCII, func(u *user) {
		u.do(journals...)
		lines := []string{openJournals}
		for _, end := range []string{" B", "", " A", " B"} {
			lines = append(lines, "INSERT C30 EQ 31* ABCDEFGHIJ"+end+"* END*:")
		}
		want := "FREQUENCY READER 1 ABCDEFGHIJ 1 ABCDEFGHIJ A 2 ABCDEFGHIJ B 1 KIM 4 DISTINCT VALUES 5 OCCURRENCES"
		if got := squeeze(u.do(append(lines, "TALLY READER:")...)); got != want {
			t.Errorf("got %s", got)
		}
	})
}
