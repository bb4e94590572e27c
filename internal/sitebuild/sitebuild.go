// Package sitebuild assembles the page: the files in site/, the modem compiled to
// WebAssembly, and the Go toolchain's loader for it.
package sitebuild

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// The files of the page that are not in site/.
const (
	Module = "modem.wasm"
	Loader = "wasm_exec.js"
)

// buildFlags turn inlining off where no call is made for each sample, which makes the download smaller.
// The last pattern that matches a package wins.
var buildFlags = []string{
	"-trimpath", "-ldflags=-s -w",
	"-gcflags=std=-l", "-gcflags=./wasm=-l",
	"-gcflags=./internal/page=-l", "-gcflags=./internal/recording=-l", "-gcflags=./internal/typed=-l", "-gcflags=./dsp/receiver=-l",
	"-gcflags=math/...=", "-gcflags=slices=", "-gcflags=cmp=", "-gcflags=encoding/binary=",
}

// A Site is the page as built from one checkout.
type Site struct {
	root string
}

// Find returns the site of the checkout that holds the folder dir.
func Find(dir string) (Site, error) {
	root, err := filepath.Abs(dir)
	if err != nil {
		return Site{}, err
	}
	for !exists(root, "go.mod") || !exists(root, "site", "index.html") {
		if root == filepath.Dir(root) {
			return Site{}, errors.New("cannot find site/index.html: run this from the checkout")
		}
		root = filepath.Dir(root)
	}
	return Site{root}, nil
}

// Compile brings the module and its loader up to date. The go command decides what is
// stale, so this is quick when nothing has changed.
func (s Site) Compile() error {
	linked := filepath.Join(s.generated(), "linked.wasm")
	if _, err := s.goCommand(slices.Concat([]string{"build"}, buildFlags, []string{"-o", linked, "./wasm"})...); err != nil {
		return err
	}
	module, err := os.ReadFile(linked)
	if err != nil {
		return err
	}
	if module, err = joinSegments(module); err != nil {
		return err
	}
	goroot, err := s.goCommand("env", "GOROOT")
	if err != nil {
		return err
	}
	loader, err := os.ReadFile(filepath.Join(goroot, "lib", "wasm", Loader))
	if err != nil {
		return err
	}
	return errors.Join(s.replace(Module, module), s.replace(Loader, loader))
}

// replace writes a generated file in one step, since a server may be reading it.
func (s Site) replace(name string, content []byte) error {
	path := filepath.Join(s.generated(), name)
	fresh := fmt.Sprintf("%s.%d", path, os.Getpid())
	if err := os.WriteFile(fresh, content, 0o644); err != nil {
		return err
	}
	return os.Rename(fresh, path)
}

// Open makes a Site an [fs.FS] of the files that a visitor may fetch.
func (s Site) Open(name string) (fs.File, error) {
	switch {
	case name == Module || name == Loader:
		return os.DirFS(s.generated()).Open(name)
	case name == ServiceWorker:
		return s.openServiceWorker()
	case !published(name):
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	return os.DirFS(filepath.Join(s.root, "site")).Open(name)
}

func (s Site) generated() string { return filepath.Join(s.root, "build", "wasm") }

func (s Site) goCommand(args ...string) (string, error) {
	var complaint bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Dir = s.root
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	cmd.Stderr = &complaint
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s for WebAssembly: %w\n%s", args[0], err, bytes.TrimSpace(complaint.Bytes()))
	}
	return strings.TrimSpace(string(out)), nil
}

// published tells the page's own files from the type checker's and from hidden ones.
func published(name string) bool {
	hidden := name != "." && strings.Contains("/"+name, "/.")
	return !hidden && !strings.HasSuffix(name, ".d.ts") && !strings.HasSuffix(name, "tsconfig.json")
}

func exists(elem ...string) bool {
	_, err := os.Stat(filepath.Join(elem...))
	return err == nil
}
