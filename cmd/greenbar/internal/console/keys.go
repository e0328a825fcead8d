package console

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gdamore/tcell/v2"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/machine/monitor"
	"github.com/greenbar-sim/greenbar/machine/site"
)

const maxTyped = 1000 // characters in a prompt

// A prompt asks the user for a line, or with confirm set for one key.
type prompt struct {
	label   string
	typed   []rune
	confirm bool
	asker   int    // the job whose question this is, if any
	fault   string // what was wrong with the last try
	accept  func(line string) error
}

func (c *console) key(k *tcell.EventKey) {
	switch {
	case k.Key() == tcell.KeyCtrlC:
		c.done = true
	case c.prompt != nil:
		c.promptKey(k)
	case k.Key() == tcell.KeyRune:
		c.message = ""
		c.command(unicode.ToLower(k.Rune()))
	case k.Key() == tcell.KeyTab:
		c.turnTo((c.page + 1) % helpPage)
	case k.Key() == tcell.KeyBacktab:
		c.turnTo((c.page + helpPage - 1) % helpPage)
	case k.Key() == tcell.KeyF1:
		c.turnTo(helpPage)
	case c.page != roomPage:
		c.pageKey(k.Key())
	default:
		c.message = ""
		c.roomKey(k.Key())
	}
}

func (c *console) roomKey(k tcell.Key) {
	switch k {
	case tcell.KeyUp:
		c.moveSelection(-1)
	case tcell.KeyDown:
		c.moveSelection(1)
	case tcell.KeyPgUp:
		c.moveSelection(-10)
	case tcell.KeyPgDn:
		c.moveSelection(10)
	case tcell.KeyEscape:
		c.selected = 0
	case tcell.KeyEnter:
		c.turnTo(listingPage)
	}
}

func (c *console) command(r rune) {
	switch r {
	case ' ':
		c.paused = !c.paused
	case 's', '.':
		c.paused = true
		c.step()
	case '+', '=':
		c.changeSpeed(1)
	case '-', '_':
		c.changeSpeed(-1)
	case 'l':
		c.prompt = &prompt{label: "Deck file to load:", accept: c.load}
	case 'a':
		c.askAnswer()
	case 'm':
		c.askMount()
	case 'd':
		c.askDrop()
	case 'p':
		c.askPriority()
	case '?', 'h':
		c.turnTo(helpPage)
	case 'q':
		c.askQuit()
	default:
		c.say("That key does nothing. Press ? for help.")
	}
}

func (c *console) promptKey(k *tcell.EventKey) {
	p := c.prompt
	switch key := k.Key(); {
	case p.confirm:
		if c.prompt = nil; unicode.ToLower(k.Rune()) == 'y' {
			if err := p.accept(""); err != nil {
				c.say(err.Error())
			}
		}
	case key == tcell.KeyEscape:
		c.prompt = nil
	case key == tcell.KeyEnter:
		if err := p.accept(string(p.typed)); err != nil {
			p.fault = err.Error()
		} else if c.prompt == p {
			c.prompt = nil
		}
	case key == tcell.KeyBackspace || key == tcell.KeyBackspace2:
		p.typed = p.typed[:max(len(p.typed)-1, 0)]
	case key == tcell.KeyCtrlU:
		p.typed = nil
	case key == tcell.KeyRune && len(p.typed) < maxTyped:
		p.typed = append(p.typed, k.Rune())
	}
}

func (c *console) changeSpeed(by int) {
	speeds := []float64{0.01, 0.1, 1, 2, 5, 10, 30, 100}
	i, exact := slices.BinarySearch(speeds, c.speed)
	if c.speed == unpaced {
		i = len(speeds)
	} else if !exact && by > 0 {
		i--
	}
	if c.speed = unpaced; i+by < len(speeds) {
		c.speed = speeds[max(i+by, 0)]
	}
}

func (c *console) moveSelection(by int) {
	list := c.jobList()
	i := slices.IndexFunc(list, func(j *site.Job) bool { return j.Number == c.selected })
	if i < 0 {
		i, by = 0, 0
	}
	if len(list) > 0 {
		c.selected = list[min(max(i+by, 0), len(list)-1)].Number
	}
}

// regularFile refuses what could keep the console waiting, such as a pipe.
func regularFile(name string) error {
	if info, err := os.Stat(name); name == "" || name == "-" || err == nil && !info.Mode().IsRegular() {
		return errors.New("give the name of a file")
	}
	return nil
}

func (c *console) load(name string) error {
	name = strings.TrimSpace(name)
	if err := regularFile(name); err != nil {
		return err
	}
	deck, err := c.session.ReadDeck(name, c.batch.Site.Code(), false)
	if err == nil {
		c.room.Submit(deck)
		c.say(fmt.Sprintf("%s: %s handed in.", name, plural.Count(deck.Len(), "card")))
	}
	return err
}

// request finds the oldest request for a reel or an answer, or the selected job's.
func (c *console) request(reel bool) (found monitor.Request) {
	for _, r := range c.desk.Requests() {
		if (r.VSN != "") == reel && (found.Job == nil || r.Job.Number == c.selected) {
			found = r
		}
	}
	return found
}

func (c *console) askAnswer() {
	r := c.request(false)
	if r.Job == nil {
		c.say("No job is waiting for an answer.")
		return
	}
	c.prompt = &prompt{
		label: strings.TrimSpace(r.Job.Name + " asks: " + strings.TrimSpace(r.Question)), asker: r.Job.Number,
		accept: func(line string) error { return c.answer(r.Job.Number, line) },
	}
}

func (c *console) askMount() {
	wanted := c.request(true).VSN
	c.prompt = &prompt{label: "Reel to mount, as VSN=FILE:", accept: func(line string) error {
		vsn, name, _ := strings.Cut(line, "=")
		vsn, name = strings.ToUpper(strings.TrimSpace(vsn)), strings.TrimSpace(name)
		if vsn == "" || name == "" {
			return errors.New("give the reel's serial number and its image, as in OLD=old.tap")
		}
		if err := regularFile(name); err != nil {
			return err
		}
		if _, err := os.Stat(name); err != nil && vsn == wanted {
			return fmt.Errorf("%s: %w", name, errors.Unwrap(err))
		}
		reel, err := c.session.Reel(vsn, name)
		if err == nil {
			err = c.desk.Mount(reel)
		}
		if err == nil && reel.Size > 0 {
			c.say(fmt.Sprintf("%s is now reel %s.", name, vsn))
		}
		return err
	}}
	if wanted != "" {
		c.prompt.typed = []rune(wanted + "=")
	}
}

// chosen returns the selected job if it has not ended, and otherwise says why not.
func (c *console) chosen() *site.Job {
	if c.selected == 0 {
		c.say("First choose a job with the up and down arrows.")
		return nil
	}
	job := c.room.Jobs()[c.selected-1]
	if job.State >= monitor.Ended {
		c.say(job.Name + " has already run.")
		return nil
	}
	return job
}

func (c *console) askDrop() {
	if job := c.chosen(); job != nil {
		label := fmt.Sprintf("Drop job %d, %s? (y/n)", job.Number, job.Name)
		c.prompt = &prompt{label: label, confirm: true, accept: func(string) error { return c.room.Drop(job.Number) }}
	}
}

func (c *console) askPriority() {
	if job := c.chosen(); job != nil {
		label := fmt.Sprintf("%s has priority %o. New one, from 0 to 77 (octal):", job.Name, job.Priority)
		c.prompt = &prompt{label: label, accept: func(line string) error {
			priority, err := strconv.ParseUint(strings.TrimSpace(line), 8, 6)
			if err != nil {
				return errors.New("a priority is one or two digits from 0 to 7; 77 is served first")
			}
			return c.room.SetPriority(job.Number, int(priority))
		}}
	}
}

func (c *console) askQuit() {
	if c.page != roomPage {
		c.turnTo(roomPage)
	} else if n := c.unfinished(); n == 0 {
		c.done = true
	} else {
		label := fmt.Sprintf("Quit, and leave %s unfinished? (y/n)", plural.Count(n, "job"))
		c.prompt = &prompt{label: label, confirm: true, accept: func(string) error { c.done = true; return nil }}
	}
}
