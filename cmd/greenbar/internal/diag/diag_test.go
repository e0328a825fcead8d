package diag

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

func diag(input string, args ...string) (string, error) {
	var out bytes.Buffer
	cmd := Command()
	cmd.SilenceUsage, cmd.SilenceErrors = true, true
	cmd.SetArgs(args)
	cmd.SetIn(strings.NewReader(input))
	cmd.SetOut(&out)
	err := cmd.Execute()
	return out.String(), err
}

func cases[Case any](t testing.TB, name string) (path string, list []*Case) {
	path = need.Shared(t, "vectors/"+name)
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	if err := eachCase(path, f, func(c *Case) error { list = append(list, c); return nil }); err != nil {
		t.Fatal(err)
	}
	return path, list
}

func TestVectors(t *testing.T) {
	type expected struct {
		Name string
		Want map[string]any
	}
	for _, c := range []struct {
		file  string
		count int
		args  string
	}{
		{"cpu.jsonl.gz", 4000, "cpu --engine interpreter"},
		{"cpu.jsonl.gz", 4000, "cpu --engine translator"},
		{"cpu.jsonl.gz", 4000, "cpu"},
		{"kernels.jsonl", 5, "cpu"},
		{"pp.jsonl.gz", 1500, "pp"},
	} {
		t.Run(c.file+" "+c.args, func(t *testing.T) {
			path, list := cases[expected](t, c.file)
			out, err := diag("", append(strings.Fields(c.args), path)...)
			lines := strings.Split(strings.TrimSpace(out), "\n")
			if err != nil || len(lines) != c.count || len(list) != c.count {
				t.Fatalf("%d lines for %d cases: %v", len(lines), len(list), err)
			}
			for i, e := range list {
				var got map[string]any
				if e.Want["name"] = e.Name; json.Unmarshal([]byte(lines[i]), &got) != nil || !reflect.DeepEqual(got, e.Want) {
					t.Errorf("%s:\n got %v\nwant %v", e.Name, got, e.Want)
				}
			}
		})
	}
}

func TestBadCases(t *testing.T) {
	for _, c := range [][3]string{
		{"cpu", "\n{", "-:2: not one JSON object on a line"},
		{"cpu", "\n", "holds no cases"},
		{"cpu", "\xff\xfe{\x00}\x00", "p is missing"},
		{"cpu", `[1]`, "-:1: not a JSON object"},
		{"cpu", `{"p":100}`, "p cannot be a JSON number"},
		{"cpu", `{"p":"0"}`, "fl is missing"},
		{"cpu", `{"p":"8","fl":"10"}`, `p is "8", not an octal number`},
		{"cpu", `{"p":"0","ra":"1","fl":"400000"}`, "from 0 to 377777"},
		{"cpu", `{"p":"0","fl":"10","x":["0"]}`, "x has 1 registers"},
		{"cpu", `{"p":"0","fl":"10","mem":{"10":"0"}}`, `an address in mem is "10"`},
		{"cpu", `{"name":"loop","p":"0","fl":"10","mem":{"0":"04000000000000000000"}}`, `"loop" has not stopped`},
		{"cpu", "\x1f\x8b\x08", "unexpected EOF"},
		{"pp", `{"p":"0"}`, "steps must be given"},
		{"pp", `{"p":"0","steps":1,"mem":{"1":"10000"}}`, "from 0 to 7777"},
		{"gpu", ``, "unknown processor"},
	} {
		if _, err := diag(c[1], c[0], "-", "--limit", "1000"); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func TestErrorExitIsShown(t *testing.T) {
	out, err := diag(`{"p":"1","fl":"10","em":"1","mem":{"1":"51100000100000000000"}}`, "cpu", "-")
	if want := `"mem":{"0":"00010000020000000000"},"steps":1,"stop":"address 000010 out of range at 1"}`; err != nil || !strings.Contains(out, want) {
		t.Errorf("got %s, %v", out, err)
	}
}

func FuzzCases(f *testing.F) {
	f.Add(`{"p":"1","fl":"10","em":"1","x":null,"mem":{"1":"51100000100000000000"},"steps":3}`)
	f.Fuzz(func(t *testing.T, input string) {
		for _, processor := range []string{"cpu", "pp"} {
			if _, err := diag(input, processor, "-", "--limit", "1000"); err != nil && !strings.HasPrefix(err.Error(), "-") {
				t.Errorf("the error does not name the file: %v", err)
			}
		}
	})
}

func BenchmarkKernels(b *testing.B) {
	_, list := cases[centralCase](b, "kernels.jsonl")
	for _, engine := range []cpu.Engine{cpu.Interpreter, cpu.Auto} {
		for _, k := range list {
			b.Run(engine.String()+"/"+k.Name, func(b *testing.B) {
				c, steps := newCentral(engine, defaultLimit), int64(0)
				for b.Loop() {
					state, err := c.run(b.Context(), k)
					if err != nil {
						b.Fatal(err)
					}
					steps += state.Steps
				}
				b.ReportMetric(float64(steps)/1e6/b.Elapsed().Seconds(), "MIPS")
			})
		}
	}
}
