package sitebuild

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing/fstest"
)

// ServiceWorker is the script that keeps the page for use offline.
const ServiceWorker = "service-worker.js"

// blankRelease is the part of that script that stands for the list of files.
const blankRelease = `{ id: "", files: {} }`

// openServiceWorker fills in the hash of every other file. So the script changes whenever any
// file does, which is how a browser learns of a release, and it can tell that release's files.
func (s Site) openServiceWorker() (fs.File, error) {
	script, err := os.ReadFile(filepath.Join(s.root, "site", ServiceWorker))
	if err != nil {
		return nil, err
	}
	if !bytes.Contains(script, []byte(blankRelease)) {
		return nil, errors.New(ServiceWorker + " lacks " + blankRelease)
	}
	hashes, err := s.hashes()
	if err != nil {
		return nil, err
	}
	files, err := json.Marshal(hashes)
	if err != nil {
		return nil, err
	}
	id := sha256.Sum256(append(files, script...))
	release := `{ id: "` + hex.EncodeToString(id[:8]) + `", files: ` + string(files) + ` }`
	script = bytes.Replace(script, []byte(blankRelease), []byte(release), 1)
	return fstest.MapFS{ServiceWorker: {Data: script}}.Open(ServiceWorker)
}

func (s Site) hashes() (map[string]string, error) {
	names, err := s.files()
	if err != nil {
		return nil, err
	}
	hashes := map[string]string{}
	for _, name := range names {
		if name == ServiceWorker {
			continue
		}
		content, err := fs.ReadFile(s, name)
		if err != nil {
			return nil, err
		}
		sum := sha256.Sum256(content)
		hashes[name] = base64.StdEncoding.EncodeToString(sum[:])
	}
	return hashes, nil
}
