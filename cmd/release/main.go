// Release builds Greenbar's archives and their checksums. Run it in the top
// folder of a checkout:
//
//	go run ./cmd/release -version v1.0.0
//
// See docs/releasing.md.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const (
	allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"
	command    = "./cmd/greenbar"
	checksums  = "SHA256SUMS"
)

func main() {
	version := flag.String("version", "", "the `name` of the release (default: from git describe)")
	targets := flag.String("targets", allTargets, "the `systems` to build for")
	out := flag.String("out", "dist", "the `folder` for the archives")
	if flag.Parse(); flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := release(*version, *targets, *out); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(version, targetList, out string) error {
	targets, err := parseTargets(targetList)
	if err != nil {
		return err
	}
	if _, err := os.Stat(command); err != nil {
		return errors.New("run this in the top folder of a checkout")
	}
	if version, err = checkVersion(version); err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, t := range targets {
		name, archive, err := t.archive(version)
		if err != nil {
			return fmt.Errorf("%s/%s: %w", t.os, t.arch, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o666); err != nil {
			return err
		}
		fmt.Println(filepath.Join(out, name))
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return os.WriteFile(filepath.Join(out, checksums), sums, 0o666)
}

// checkVersion returns the version given, or else the checkout's. It becomes
// part of file names and of a linker flag.
func checkVersion(version string) (string, error) {
	if version == "" {
		described, err := output(exec.Command("git", "describe", "--tags", "--always", "--dirty"))
		if err != nil {
			return "", fmt.Errorf("give -version, since git cannot name one: %w", err)
		}
		version = strings.TrimSpace(string(described))
	}
	if !regexp.MustCompile(`^[0-9A-Za-z][0-9A-Za-z.+_-]*$`).MatchString(version) {
		return "", fmt.Errorf("the version must be letters, digits and .+_- as in v1.0.0, not %q", version)
	}
	return version, nil
}

// A target is an operating system and a processor, by Go's names.
type target struct{ os, arch string }

func parseTargets(list string) (targets []target, err error) {
	for name := range strings.SplitSeq(list, ",") {
		if !slices.Contains(strings.Split(allTargets, ","), name) {
			return nil, fmt.Errorf("unknown target %q: choose from %s", name, allTargets)
		}
		system, arch, _ := strings.Cut(name, "/")
		if t := (target{system, arch}); !slices.Contains(targets, t) {
			targets = append(targets, t)
		}
	}
	return targets, nil
}

// goTool runs the go command for the target. The builder's own settings must
// not narrow the processors that a release runs on.
func (t target) goTool(args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS="+t.os, "GOARCH="+t.arch, "CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0")
	return output(cmd)
}

func output(cmd *exec.Cmd) ([]byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s %s: %w\n%s", cmd.Args[0], cmd.Args[1], err, bytes.TrimSpace(stderr.Bytes()))
	}
	return out, err
}

// archive builds the target, and returns its archive's name and contents.
func (t target) archive(version string) (name string, data []byte, err error) {
	files, err := t.papers()
	if err != nil {
		return "", nil, err
	}
	scratch, err := os.MkdirTemp("", "greenbar-release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(scratch)
	program, ext, pack := "greenbar", ".tar.gz", packTar
	if t.os == "windows" {
		program, ext, pack = "greenbar.exe", ".zip", packZip
	}
	files[program] = filepath.Join(scratch, program)
	_, err = t.goTool("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -X main.version="+version, "-o", files[program], command)
	if err != nil {
		return "", nil, err
	}
	folder := fmt.Sprintf("greenbar-%s-%s-%s", version, t.os, t.arch)
	members, err := files.read(folder, program)
	if err != nil {
		return "", nil, err
	}
	data, err = pack(members)
	return folder + ext, data, err
}
