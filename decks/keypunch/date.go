package keypunch

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A DateFormat is the digits that a date is punched as. The zero value is YYMMDD.
type DateFormat string

const (
	yymmdd    DateFormat = "yymmdd"
	yyyymmdd  DateFormat = "yyyymmdd"
	showaDate DateFormat = "showa"
	mmdd      DateFormat = "mmdd"
)

// width is 0 for an unknown format.
func (f DateFormat) width() int {
	switch f {
	case "", yymmdd, showaDate:
		return 6
	case yyyymmdd:
		return 8
	case mmdd:
		return 4
	}
	return 0
}

const (
	firstYear   = 1950 // of the hundred that two digits can stand for
	lastCounted = 2035 // the last year that a count of days is taken for
	showaZero   = 1925
	lastShowa   = 64
	leapYear    = 2000 // stands in where there is no year

	longShowaWidth = 7
)

// A spelling is a written date taken apart.
type spelling struct {
	numbers []string
	month   int  // if it is named
	era     int  // the year before the era's first, if one is named
	marked  bool // a word such as 년 shows that the year, or else the month, is first
}

// split takes a date apart, leaving out any weekday and time of day.
func split(cell string) (s spelling, ok bool) {
	cell = strings.ToLower(norm.NFKC.String(cell))
	if i := strings.IndexByte(cell, ':'); i >= 0 {
		cell = strings.TrimSuffix(strings.TrimRight(cell[:i], "0123456789"), "t")
	}
	for cell = strings.Replace(cell, "元年", "1年", 1); ; {
		if cell = strings.TrimLeft(cell, " -/.,'()‐–"); cell == "" {
			return s, true
		}
		if rest := strings.TrimLeft(cell, "0123456789"); rest != cell {
			s.numbers, cell = append(s.numbers, cell[:len(cell)-len(rest)]), rest
			continue
		}
		rest := strings.TrimLeftFunc(cell, unicode.IsLetter)
		if rest == cell || !s.word(cell[:len(cell)-len(rest)]) {
			return s, false
		}
		cell = rest
	}
}

// word notes what a word of a date means, and reports whether it can be one.
func (s *spelling) word(w string) bool {
	in := func(words string) bool { return strings.Contains(" "+words+" ", " "+w+" ") }
	first := len(s.numbers) == 0
	switch {
	case first && in("s showa shōwa 昭和 昭 소화 쇼와"):
		s.era = showaZero
	case first && in("h heisei 平成 平"):
		s.era = 1988
	case first && in("r reiwa 令和 令"):
		s.era = 2018
	case in("년 年"):
		s.marked = true
		return len(s.numbers) == 1
	case in("월 月 일 日 화 수 목 금 토 火 水 木 金 土 오전 오후 st nd rd th of"), strings.HasSuffix(w, "요일"), strings.HasSuffix(w, "曜日"):
	case in("montag dienstag mittwoch donnerstag freitag samstag sonntag mo di mi do fr sa so"):
	default:
		german := strings.Fields("januar februar märz april mai juni juli august september oktober november dezember")
		for m := time.January; m <= time.December && len(w) >= 3; m++ {
			if strings.HasPrefix(strings.ToLower(m.String()), w) || strings.HasPrefix(german[m-1], w) || m == time.March && w == "mrz" {
				s.month = int(m)
				return true
			}
			if strings.HasPrefix(strings.ToLower(time.Weekday(m%7).String()), w) {
				return true
			}
		}
		return false
	}
	return true
}

// yearFirst reports whether the first number can only be a year.
func (s *spelling) yearFirst() bool { return s.marked || s.era != 0 || isYear(s.numbers[0]) }

func isYear(digits string) bool { return len(digits) == 4 || atoi(digits) > 31 }

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// unpack cuts a date written as one number into its parts.
func (s *spelling) unpack(format DateFormat) {
	if len(s.numbers) != 1 || s.month != 0 {
		return
	}
	switch n := s.numbers[0]; {
	case len(n) == 5 || len(n) == 6 || len(n) == 8:
		s.numbers, s.marked = []string{n[:len(n)-4], n[len(n)-4 : len(n)-2], n[len(n)-2:]}, true
	case format == mmdd && (len(n) == 3 || len(n) == 4):
		s.numbers = []string{n[:len(n)-2], n[len(n)-2:]}
	}
}

func exists(year, month, day int) bool {
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return int(t.Month()) == month && t.Day() == day
}

// readFiveDigits returns the day that cell is as a spreadsheet's count of days,
// and tells whether it can be that, and whether it can be a date that lost its
// leading zero.
func readFiveDigits(cell string) (day time.Time, counted, shortened bool) {
	if len(cell) != 5 || !isDigits(cell) {
		return day, false, false
	}
	day = time.Date(1899, time.December, 30+atoi(cell), 0, 0, 0, 0, time.UTC)
	return day, day.Year() >= firstYear && day.Year() <= lastCounted, exists(leapYear, atoi(cell[1:3]), atoi(cell[3:]))
}

func (h *habits) seeDate(cell string) {
	_, counted, shortened := readFiveDigits(cell)
	h.dayCounts = h.dayCounts || counted && !shortened
	h.packedDates = h.packedDates || shortened && !counted || len(cell) == 6 && isDigits(cell)
	if s, ok := split(cell); ok && len(s.numbers) == 3 && !s.yearFirst() && isYear(s.numbers[2]) {
		a, b := atoi(s.numbers[0]), atoi(s.numbers[1])
		h.dayFirst = h.dayFirst || a > 12 && b <= 12
		h.monthFirst = h.monthFirst || b > 12 && a <= 12
	}
}

// order returns the parts of s. The year is "" if there is none, and the day is
// -1 if s is no date. Sure is false if the parts could be in another order.
func (s *spelling) order(h *habits) (year string, month, day int, sure bool) {
	n := s.numbers
	switch parts := len(n) + min(s.month, 1); {
	case parts == 2 && s.month != 0:
		return "", s.month, atoi(n[0]), true
	case parts == 2:
		return "", atoi(n[0]), atoi(n[1]), true
	case parts != 3:
		return "", 0, -1, true
	case s.month != 0 && s.yearFirst():
		return n[0], s.month, atoi(n[1]), true
	case s.month != 0:
		return n[1], s.month, atoi(n[0]), true
	case s.yearFirst():
		return n[0], atoi(n[1]), atoi(n[2]), true
	}
	a, b := atoi(n[0]), atoi(n[1])
	sure = isYear(n[2]) && (a > 12 || b > 12 || a == b || h.dayFirst != h.monthFirst)
	if a > 12 || b <= 12 && h.dayFirst {
		a, b = b, a
	}
	return n[2], a, b, sure
}

// fullYear returns the year that digits stand for in a column of that format.
func (s *spelling) fullYear(digits string, format DateFormat) int {
	switch n := atoi(digits); {
	case digits == "":
		return leapYear
	case s.era != 0:
		return s.era + n
	case len(digits) > 2:
		return n
	case format == showaDate && n <= lastShowa:
		return showaZero + n
	default:
		return firstYear + (n+100-firstYear%100)%100
	}
}

func (v *value) date(cell string, h *habits) (string, error) {
	switch day, counted, shortened := readFiveDigits(cell); {
	case counted && h.dayCounts && !h.packedDates:
		v.read = fmt.Sprintf("took %s for a spreadsheet's count of days: %s", cell, day.Format(time.DateOnly))
		cell = day.Format(time.DateOnly)
	case counted && shortened && h.dayCounts == h.packedDates:
		return "", fmt.Errorf("the date %q is ambiguous: it may be 0%[1]s, or a spreadsheet's count of days for %s; write it as in 1981-03-15",
			cell, day.Format(time.DateOnly))
	case len(cell) == 5 && isDigits(cell) && !shortened:
		v.wrong = fmt.Sprintf("%q is not a date (if it is a spreadsheet's count of days, format the column as dates)", cell)
		return cell, nil
	}
	s, ok := split(cell)
	s.unpack(v.Format)
	digits, month, day, sure := s.order(h)
	year := s.fullYear(digits, v.Format)
	switch {
	case !ok || day < 0 || day > 99 || month > 99 || year > 9999 || len(digits) == 3 || digits == "" && v.Format != mmdd:
		v.wrong = fmt.Sprintf("%.40q is not a date", cell)
		return cell, nil
	case !sure:
		return "", fmt.Errorf("the date %q is ambiguous: write the year first and in full, as in 1981-03-15", cell)
	case !exists(year, month, day):
		v.wrong = fmt.Sprintf("%.40q is not in the calendar", cell)
	}
	first := firstYear
	switch v.Format {
	case mmdd:
		return fmt.Sprintf("%02d%02d", month, day), nil
	case yyyymmdd:
		return fmt.Sprintf("%04d%02d%02d", year, month, day), nil
	case showaDate:
		if v.room == longShowaWidth {
			return v.longShowa(cell, year, month, day), nil
		}
		first = showaZero
	}
	if year < first || year > first+99 {
		return "", fmt.Errorf("%q does not fit: the field's two digits stand for the years %d to %d", cell, first, first+99)
	}
	if v.Format == showaDate {
		year -= showaZero
	}
	return fmt.Sprintf("%02d%02d%02d", year%100, month, day), nil
}

// longShowa spells a date with three digits for its Showa year, which so runs on past 2024.
func (v *value) longShowa(cell string, year, month, day int) string {
	if year <= showaZero || year > showaZero+999 {
		v.wrong = fmt.Sprintf("%.40q is not in the Showa era, which is counted from 1926", cell)
		return cell
	}
	return fmt.Sprintf("%03d%02d%02d", year-showaZero, month, day)
}
