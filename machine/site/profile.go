package site

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

//go:embed profiles/*.toml
var profiles embed.FS

// Default names the site of a run that asks for none.
const Default = "kaeri"

const profileVersion = 1

// A Profile describes an installation: its devices, their rates and its rules.
type Profile struct {
	file  string
	spec  spec
	code  charset.Set
	date  time.Time
	opens time.Duration
}

// spec is a profile as it is written. An absent table is an absent device.
type spec struct {
	Version                              int
	Base, Name, Title, Code, Date, Opens string
	CPU                                  struct {
		MIPS        float64
		MemoryWords int `toml:"memory_words"`
	}
	Scheduler struct {
		ControlPoints      int     `toml:"control_points"`
		CPUSliceMs         float64 `toml:"cpu_slice_ms"`
		MemorySliceSeconds float64 `toml:"memory_slice_seconds"`
		AgeingSeconds      float64 `toml:"ageing_seconds"`
	}
	Job struct {
		Priority         int
		TimeLimitSeconds float64 `toml:"time_limit_seconds"`
		LineLimit        int     `toml:"line_limit"`
	}
	Reader struct {
		Model          string
		CardsPerMinute int `toml:"cards_per_minute"`
		Hopper         int
		ReloadSeconds  float64 `toml:"reload_seconds"`
	}
	Printer []struct {
		Model, Train       string
		LinesPerMinute     int `toml:"lines_per_minute"`
		SkipLinesPerSecond int `toml:"skip_lines_per_second"`
		PageLines          int `toml:"page_lines"`
	}
	Disk struct {
		Model       string
		Drives, RPM int
		TrackSeekMs float64 `toml:"track_seek_ms"`
		MeanSeekMs  float64 `toml:"mean_seek_ms"`
	}
	Tape struct {
		Model                 string
		Drives, Density       int
		InchesPerSecond       int     `toml:"inches_per_second"`
		RewindInchesPerSecond int     `toml:"rewind_inches_per_second"`
		GapInches             float64 `toml:"gap_inches"`
		ReelFeet              int     `toml:"reel_feet"`
		MountSeconds          float64 `toml:"mount_seconds"`
	}
	Teletype struct {
		CharactersPerSecond int `toml:"characters_per_second"`
	}
	Punch *struct {
		CardsPerMinute int `toml:"cards_per_minute"`
	}
	PaperTape *struct {
		Read  int `toml:"read_frames_per_second"`
		Punch int `toml:"punch_frames_per_second"`
	} `toml:"paper_tape"`
	Remote *struct {
		BitsPerSecond int `toml:"bits_per_second"`
	}
}

// Names lists the built-in sites.
func Names() []string { return []string{"jaeri", "kaeri", "keio", "korstic"} }

// Text returns the TOML of a built-in site, to copy and change.
func Text(name string) ([]byte, error) {
	data, err := profiles.ReadFile("profiles/" + strings.ToLower(name) + ".toml")
	if err != nil {
		return nil, fmt.Errorf("unknown site %q: use %s, or the name of a .toml file", name, strings.Join(Names(), ", "))
	}
	return data, nil
}

// Builtin returns a built-in site.
func Builtin(name string) (*Profile, error) {
	data, err := Text(name)
	if err != nil {
		return nil, err
	}
	return Parse(name, data)
}

// Parse reads a profile. Its errors name the file and the key.
func Parse(file string, data []byte) (*Profile, error) {
	p := &Profile{file: file}
	err := p.spec.decode(data)
	if base := p.spec.Base; err == nil && base != "" {
		err = p.spec.decodeOver(base, data)
	}
	if err == nil {
		err = p.check()
	}
	if err != nil {
		return nil, fmt.Errorf("site %s: %w", file, err)
	}
	return p, nil
}

// Name returns the site's name, which is also that of its part of a home.
func (p *Profile) Name() string { return p.spec.Name }

// Title returns the installation's name as its listings give it.
func (p *Profile) Title() string { return p.spec.Title }

// Code returns the code set of a job whose card names none.
func (p *Profile) Code() charset.Set { return p.code }

func (s *spec) decodeOver(base string, data []byte) error {
	text, err := Text(base)
	if err != nil {
		return fmt.Errorf("base: %w", err)
	}
	printers := s.Printer
	*s = spec{}
	if err := s.decode(text); err != nil {
		return err
	}
	// Each printer given starts as a copy of the base's first.
	first := s.Printer[0]
	if err := s.decode(data); err != nil || printers == nil {
		return err
	}
	var given struct{ Printer []map[string]any }
	if err := toml.Unmarshal(data, &given); err != nil {
		return err
	}
	s.Printer = printers
	for i, keys := range given.Printer {
		changes, err := toml.Marshal(keys)
		if err != nil {
			return err
		}
		s.Printer[i] = first
		if err := toml.Unmarshal(changes, &s.Printer[i]); err != nil {
			return err
		}
	}
	return nil
}

func (s *spec) decode(data []byte) error {
	err := toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(s)
	var unknown *toml.StrictMissingError
	var bad *toml.DecodeError
	switch {
	case errors.As(err, &unknown):
		line, _ := unknown.Errors[0].Position()
		return fmt.Errorf("line %d: unknown key %s", line, strings.Join(unknown.Errors[0].Key(), "."))
	case errors.As(err, &bad):
		line, _ := bad.Position()
		cause := strings.TrimPrefix(bad.Error(), "toml: ")
		if strings.HasPrefix(cause, "cannot decode") {
			cause = "the value is of the wrong kind"
		}
		if lines := strings.Split(string(data), "\n"); line <= len(lines) {
			cause += ": " + strings.TrimSpace(lines[line-1])
		}
		return fmt.Errorf("line %d: %s", line, cause)
	}
	return err
}

func (p *Profile) check() (err error) {
	s := &p.spec
	if s.Version != profileVersion {
		return fmt.Errorf("version must be %d, not %d", profileVersion, s.Version)
	}
	if ok, _ := regexp.MatchString(`^[a-z0-9][a-z0-9-]{0,29}$`, s.Name); !ok {
		return fmt.Errorf("name must be up to 30 small letters, digits and hyphens, not %q", s.Name)
	}
	if p.code, err = charset.Parse(s.Code); err != nil {
		return fmt.Errorf("code: %w", err)
	}
	if p.date, err = time.Parse(time.DateOnly, s.Date); err != nil {
		return fmt.Errorf("date must be YYYY-MM-DD, not %q", s.Date)
	}
	opens, err := time.Parse("15:04", s.Opens)
	if err != nil {
		return fmt.Errorf("opens must be hh:mm, not %q", s.Opens)
	}
	p.opens = time.Duration(opens.Hour())*time.Hour + time.Duration(opens.Minute())*time.Minute
	return s.checkRanges()
}
