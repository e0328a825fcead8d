package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/testdata/need"
)

func TestEveryLicenceIsFound(t *testing.T) {
	t.Chdir(need.Root(t))
	for system, mousetrap := range map[string]bool{"linux": false, "windows": true} {
		files, err := target{system, "amd64"}.papers()
		if err != nil {
			t.Fatal(err)
		}
		for name, want := range map[string]bool{
			"LICENSE": true, "docs/jobs.md": true, "licences/go/LICENSE": true,
			"licences/fonts/LICENSE-hangul.txt": true, "licences/fonts/LICENSE-narrow.txt": true,
			"licences/github.com/spf13/cobra/LICENSE.txt":                             true,
			"licences/github.com/klauspost/compress/zstd/internal/xxhash/LICENSE.txt": true,
			"licences/github.com/inconshreveable/mousetrap/LICENSE":                   mousetrap,
			"licences/jaeri/notices.cbl":                                              false,
			"licences/pgregory.net/rapid/LICENSE":                                     false,
		} {
			if _, got := files[name]; got != want {
				t.Errorf("%s: has %s = %v", system, name, got)
			}
		}
	}
	if err := (contents{}).needLicence("example.org/bare", t.TempDir()); err == nil {
		t.Error("a module without a licence was accepted")
	}
}

func TestBadFlagsAreRefused(t *testing.T) {
	t.Chdir(need.Root(t))
	for _, c := range []struct{ version, targets, want string }{
		{"v1", "linux/amd64,vax", `unknown target "vax"`},
		{"v1 beta", allTargets, `not "v1 beta"`},
		{"../v1", allTargets, `not "../v1"`},
	} {
		if err := release(c.version, c.targets, t.TempDir()); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: got %v", c, err)
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestArchivesKeepNamesModesAndBytes(t *testing.T) {
	want := []member{{"g/docs/a.md", 0o644, []byte("text")}, {"g/greenbar", 0o755, []byte{0, 1, 2}}}
	var fromTar, fromZip []member
	r := tar.NewReader(must(gzip.NewReader(bytes.NewReader(must(packTar(want))))))
	for h, err := r.Next(); err == nil; h, err = r.Next() {
		fromTar = append(fromTar, member{h.Name, h.FileInfo().Mode(), must(io.ReadAll(r))})
	}
	zipped := must(packZip(want))
	for _, f := range must(zip.NewReader(bytes.NewReader(zipped), int64(len(zipped)))).File {
		fromZip = append(fromZip, member{f.Name, f.Mode(), must(io.ReadAll(must(f.Open())))})
	}
	if !reflect.DeepEqual(fromTar, want) || !reflect.DeepEqual(fromZip, want) {
		t.Errorf("tar gave %v, and zip %v", fromTar, fromZip)
	}
}
