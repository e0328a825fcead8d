package jaeri_test

import (
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
)

func checkFigure12(t *testing.T, r rehearse.Result) {
	const title = `^(\S.*?) +(\d+)  1000  (\S+)`
	catalogue := list(r, "HOLDINGS BY TITLE").Has(t,
		"ATOM 1430 1000 621-308 LONDON, UK-AEA, MONTHLY 3000 N1, 1956 - (TOK) 4000 N147, 1969 - (TKS) 4001",
		"N129, 1957 - N274, 1970 (RIS) 4001 LACK N179, 245, 258, 259 (RIS) 4002 CONTINUED AS LA RECHERCHE 5000")
	rehearse.Same(t, "figure 12.1", catalogue.Find(title)[:7],
		"ASLIB PROCEEDINGS 1394 020-315", "ASTROPHYSICAL JOURNAL 1410 520-310", "ATMOSPHERIC ENVIRONMENT, AN INTERNATIONAL JOURNAL 1420 628-315",
		"ATOM 1430 621-308", "ATOM UND STROM 1490 621-410", "ATOMES 1510 500-510", "ATOMS IN JAPAN 1520 621-203")
	rehearse.Same(t, "by class", list(r, "HOLDINGS BY CLASS").Find(`^(\S.*?) +\d+  1000  6[2-6]`)[2:],
		"ATOM UND STROM", "ATMOSPHERIC ENVIRONMENT, AN INTERNATIONAL JOURNAL", "LIGHT METALS", "LIGHT METALS AND METAL INDUSTRY", "METALS", "METAL FINISHING")
	bound := list(r, "BOUND VOLUMES  ")
	rehearse.Same(t, "figure 12.2", bound.Find(title)[8:],
		"LIGHT METALS 10220 664-340", "LIGHT METALS AND METAL INDUSTRY 10221 664-340", "METALS 10948 664-341", "METAL FINISHING 10780 664-348")
	rehearse.Same(t, "its volumes", bound.Find(` 90\d\d +(\d+)`), strings.Fields(`51225 33312 34715 36882 38385 38386 39892 1921 43117 43118
		44637 44638 46870 50981 50982 33988 36083 36084 36085 36355 36356 38306 38837 40838 40839`)...)
}

func checkFigure14(t *testing.T, r rehearse.Result) {
	list(r, "CLASSIFIED PART").Has(t, "REACTOR MATERIALS 621.039.53 GENERAL PROCEEDINGS", "621.039.53 C68 621.039.53 IRRADIATION EFFECTS",
		"621.039.53 REACTOR MATERIALS SKRIBN O M BYJKOV I U F DASHKOVSKII A I CHEPKUMOV V V")
	list(r, "PERSONAL AUTHORS, WESTERN").Has(t, `PAGE 1 ABRAGAM A BLEANEY B ELECTRON PARAMAGNETIC RESONANCE OF TRANSITION IONS 539.143 A70
		ABRAMSON M M (ED) RAPOPORT I M DYNAMICS OF ELASTIC CONTAINERS-- PARTIALLY FILLED WITH LIQUID 531.3 R68
		ABRAMSON M M (ED) MOISEYEV N N RUMYANTSOV V V DYNAMIC STABILITY OF BODIES CONTAINING FLUID 531.3 M68
		ADAMCZEWSKI I IONIZATION, CONDUCTIVITY AND BREAKDOWN IN DIELECTRIC LIQUIDS 537.226 A69 ADAMS J F LECTURES ON LIE GROUPS 519.4 A69
		ALADJEM A (TR) BORISHANSKII V M (ED) PALEEV I I (ED) HARDIN R (TR) CONVECTIVE HEAT TRANSFER IN TWO-PHASE AND ONE-PHASE FLOWS 536.25 V69`)
	list(r, "PERSONAL AUTHORS, JAPANESE").Has(t, `PAGE 1 ADATI H (ED) MORISAWA S (ED) SASAMORI S (ED) PRACTICAL ENGLISH HANDBOOK 420 M69
		ADATI H (TR) GAROFALO F FUNDAMENTALS OF CREEP AND CREEPRUPTURE IN METALS 539.434 G68 AMEMIYA A (ED) TAGUTI T (ED) FORTRAN 518.5 A69`)
	corporate := list(r, "CORPORATE AUTHORS, WESTERN").Has(t, "ACADEMIC 70 (XVI 437) AT HEAD OF TITLE-- ITALIAN PHYSICAL SOCIETY 53(08) P60", "67 (450) *XIV CSI")
	rehearse.Same(t, "figure 14.2", corporate.Find(`^(A.*)\n(?:    .*\n)*?    (\d\S+ \w\d\d)$`)[:7],
		"ACADEMIC 53(08) P60", "ADAM HILGER 535.33 C67", "AECL 621.039 P63", "AFIPS PRESS 681.142(08) A62", "ALA 025.3 T69",
		"AM. CHEMICAL SOC. 018.11(08) A70", "AM. CHEMICAL SOC. 018.11(08) A69")
}

func TestJournalCorrections(t *testing.T) {
	l := open(t, "1972-10-01")
	long := strings.Repeat("LONG ", 20) + "END"
	l.do(ok, "journals", "journal,title,holdings,price,vendor,volume,text\n1,"+long+",V1,100,K,11,V1 1970\n2,GONE,,,,,\n1,,,,,12,V2 1971\n")
	l.do(ok, "holdings", "").Has(t, "LONG END V1 4000")
	l.do(rejected, "journals", `journal,title,price,line,text,volume,action
1,SHORT,,,,,replace
1,,250,,,,
1,,,4000,,,delete
1,,,,,12,missing
2,,,,,,delete
3,,,4000,NO TITLE,,
1,,,1500,X,,
1,,,,,99,found
1,,1X,,,,
4,,,,,,delete
`).Has(t, "HAS NO TITLE", "THE LINE IS NOT", "NO SUCH LINE OR VOLUME", "THE PRICE IS NOT", "NO SUCH JOURNAL", "5 LEFT OUT", "1 JOURNALS ON THE NEW MASTER")
	l.do(ok, "bound", "").Has(t, "SHORT 1 1000 V1 1970 9000 11 V2 1971 9001 12 MISSING", "MISSING SHORT, V2 1971")
	list(l.do(ok, "contracts", ""), "CONTRACT LIST").Has(t, "VENDOR K", "1 SHORT (NOT GIVEN) 1 250 250")
}

func TestBookOrder(t *testing.T) {
	l := open(t, "1973-03-31")
	l.do(ok, "books", `number,title,volume,udc,author
1,"Series, vol. 10",10,53,
2,"Series, vol. 9",9,53,
3,The β decay,,53,Müller
4,かく,,53,
5,ガウス,,53,
6,きっぷ,,53,
7,キタ,,53,
8,Атом,,53,
9,Waste,,621.039.7,
10,Control,,621-52,
`)
	r := l.do(ok, "catalogue", "").Has(t, "MECHANICAL ENGINEERING 621-52 CONTROL 621-52 RADIOACTIVE WASTE 621.039.7", "MULLER THE BETA DECAY")
	rehearse.Same(t, "the titles", r.Find(`^53  +(.*)`), "ｶﾞｳｽ", "ｶｸ", "ｷﾀ", "ｷｯﾌﾟ", "ATOM", "THE BETA DECAY", "SERIES, VOL. 9", "SERIES, VOL. 10")
}

func TestBookCorrections(t *testing.T) {
	l := open(t, "1973-03-31")
	l.do(ok, "books", "number,title,udc,series\n1,"+strings.Repeat("LONG ", 50)+",53,SET\n2,GONE,53,\n3,KEPT,53,\n")
	l.Run(t, job{Name: "books", Cards: `00000011012SHORT
00000011413
000000200 3
00000031012SPOILT
0000003991 X
0000004101 NO CLASS
0000005201 ｼﾝ
0000005311 ONE
0000005611 54
0000005642 X
0000006201 FORTRAN
0000006311 TWO
0000006611 54
`}).Must(t, rejected).Has(t, "CARD 5 REJECTED: THE TAG IS UNKNOWN", "CARD 6 REJECTED: THE BOOK HAS NO UDC", "CARD 10 REJECTED: THIS TAG HAS NO SUCH")
	l.do(rejected, "books", "number,title,udc\n3,OTHER,53\n").Has(t, "PUNCH CODE 2")
	r := l.do(ok, "catalogue", "").Has(t, "PHYSICS 53 KEPT 53 53 SHORT 53 CHEMISTRY 54 FORTRAN TWO 54 TOTAL 3 ENTRIES")
	list(r, "PERSONAL AUTHORS, JAPANESE").Has(t, "TWO FORTRAN")
}
