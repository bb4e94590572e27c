package sitebuild

import (
	"io/fs"
	"os"
	"path/filepath"
)

// Dist writes the compiled site afresh to build/site, for any static host.
func (s Site) Dist() error {
	dir := filepath.Join(s.root, "build", "site")
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	names, err := s.files()
	if err != nil {
		return err
	}
	for _, name := range names {
		content, err := fs.ReadFile(s, name)
		if err != nil {
			return err
		}
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// files lists everything a visitor may fetch.
func (s Site) files() ([]string, error) {
	names := []string{Module, Loader}
	err := fs.WalkDir(os.DirFS(filepath.Join(s.root, "site")), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && published(name) {
			names = append(names, name)
		}
		return err
	})
	return names, err
}
