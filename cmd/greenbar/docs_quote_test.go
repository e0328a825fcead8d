package main

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var (
	figure  = regexp.MustCompile(`\d+`)
	measure = regexp.MustCompile(`(?:(\d+) min )?([\d.]+) s\b|(\d+)%`)
)

func squeeze(line string) string { return strings.Join(strings.Fields(line), " ") }

// pattern matches a whole line, in which "..." stands for anything. What free
// matches in the quote may differ, and is captured by the expression capture.
func pattern(quoted string, free *regexp.Regexp, capture string) *regexp.Regexp {
	var parts []string
	for part := range strings.SplitSeq(squeeze(quoted), "...") {
		pieces := []string{strings.TrimSpace(part)}
		if free != nil {
			pieces = free.Split(pieces[0], -1)
		}
		for i := range pieces {
			pieces[i] = regexp.QuoteMeta(pieces[i])
		}
		parts = append(parts, strings.Join(pieces, capture))
	}
	return regexp.MustCompile("^" + strings.Join(parts, ".*?") + "$")
}

// matcher tests lines against a quote. In the summary of a run, a time may be
// off by 5% and a percentage by 5 points, so that tuning the monitor breaks no lesson.
func matcher(quoted string) func(line string) bool {
	if !strings.Contains(quoted, "of simulated time") {
		return pattern(quoted, nil, "").MatchString
	}
	shape := pattern(quoted, measure, `((?:\d+ min )?[\d.]+(?: s|%))`)
	return func(line string) bool {
		m := shape.FindStringSubmatch(line)
		return m != nil && slices.EqualFunc(measure.FindAllString(quoted, -1), m[1:], near)
	}
}

func near(want, got string) bool {
	value := func(text string) float64 {
		m := measure.FindStringSubmatch(text)
		minutes, _ := strconv.ParseFloat(m[1], 64)
		rest, _ := strconv.ParseFloat(m[2]+m[3], 64)
		return 60*minutes + rest
	}
	slack := 0.05 * value(want)
	if strings.HasSuffix(want, "%") {
		slack = 5
	}
	return math.Abs(value(want)-value(got)) <= slack
}

// A miss is a quote that was not printed. If a line differs from it only in its
// figures, fresh is the quote with those.
type miss struct {
	quote
	fresh string
}

// misses looks for the quotes in the output, in their order.
func misses(quotes []quote, output string) (missed []miss) {
	lines := strings.FieldsFunc(output, func(r rune) bool { return r == '\n' || r == '\f' })
	for i := range lines {
		lines[i] = squeeze(lines[i])
	}
	for _, q := range quotes {
		at := slices.IndexFunc(lines, matcher(q.text))
		if at < 0 {
			m, shape := miss{quote: q}, pattern(q.text, figure, `(\d+)`)
			if at = slices.IndexFunc(lines, shape.MatchString); at >= 0 {
				figures := shape.FindStringSubmatch(lines[at])
				m.fresh = figure.ReplaceAllStringFunc(q.text, func(string) string {
					figures = figures[1:]
					return figures[0]
				})
			}
			missed = append(missed, m)
		}
		lines = lines[at+1:]
	}
	return missed
}

func TestDocsQuotesAreStrict(t *testing.T) {
	const output = "  A   12\n\fB 34 C\n2 jobs in 1 min 01 s of simulated time; CPU 3% busy\n"
	for quoted, want := range map[string][]string{ // the fresh form of each miss
		"A 12|B ... C": nil,
		"B 34 C|A 12":  {""},
		"B 34":         {""},
		"A  13":        {"A  12"},
		"2 jobs in 59.5 s of simulated time; CPU 0% busy": nil,
		"2 jobs in 1 min 10 s of simulated time; ...":     {"2 jobs in 1 min 01 s of simulated time; ..."},
		"3 jobs in 1 min 01 s of simulated time; ...":     {"2 jobs in 1 min 01 s of simulated time; ..."},
	} {
		var quotes []quote
		for text := range strings.SplitSeq(quoted, "|") {
			quotes = append(quotes, quote{text: text})
		}
		if got := misses(quotes, output); !slices.EqualFunc(got, want, func(m miss, fresh string) bool { return m.fresh == fresh }) {
			t.Errorf("%q: got %v, want %q", quoted, got, want)
		}
	}
}
