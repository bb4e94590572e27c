package sitebuild

import (
	"archive/zip"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Dist writes the compiled site afresh to build/site and build/site.zip, for any static host.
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
	return writeZip(dir+".zip", os.DirFS(dir))
}

func writeZip(path string, files fs.FS) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	archive := zip.NewWriter(file)
	return errors.Join(archive.AddFS(files), archive.Close(), file.Close())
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
