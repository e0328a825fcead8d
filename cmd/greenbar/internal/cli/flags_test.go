package cli

import (
	"math"
	"testing"
	"time"
)

func FuzzDateAndSpeed(f *testing.F) {
	for _, seed := range []string{"1981-03-02", "1899-12-31", "2100-01-01", "max", "real", "30x", "0", "NaN", "+Inf", "1e-9"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if day, err := ParseDate(text); err == nil && text != "" {
			if day.Format(time.DateOnly) != text || day.Year() < 1900 || day.Year() > 2099 {
				t.Errorf("--date %q is read as %v", text, day)
			}
		}
		if speed, err := ParseSpeed(text); err == nil && text != "max" {
			if !(speed >= 0.001) || math.IsInf(speed, 0) {
				t.Errorf("--speed %q is read as %v", text, speed)
			}
		}
	})
}
