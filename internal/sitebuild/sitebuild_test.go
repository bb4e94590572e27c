package sitebuild

import (
	"archive/zip"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// tinyCheckout makes a checkout whose module prints "first".
func tinyCheckout(t *testing.T) Site {
	t.Helper()
	root := t.TempDir()
	require.NoError(t, os.CopyFS(root, fstest.MapFS{
		"go.mod":                 {Data: []byte("module tiny\n")},
		"wasm/main.go":           {Data: []byte(`package main; func main() { println("first") }`)},
		"site/index.html":        {Data: []byte("<p>hello")},
		"site/service-worker.js": {Data: []byte("const RELEASE = " + blankRelease)},
		"site/js/main.js":        {},
		"site/js/types.d.ts":     {},
		"site/tsconfig.json":     {},
		"site/.swap/a.js":        {},
	}))
	site, err := Find(filepath.Join(root, "site", "js"))
	require.NoError(t, err)
	return site
}

func editModule(t *testing.T, site Site, source string) {
	t.Helper()
	require.NoError(t, os.WriteFile(filepath.Join(site.root, "wasm", "main.go"), []byte(source), 0o644))
}

func TestCompileFollowsTheSource(t *testing.T) {
	site := tinyCheckout(t)
	require.NoError(t, site.Compile())
	editModule(t, site, `package main; func main() { println("a later version") }`)
	require.NoError(t, site.Compile())
	module, err := fs.ReadFile(site, Module)
	require.NoError(t, err)
	assert.Equal(t, "\x00asm", string(module[:4]))
	assert.Contains(t, string(module), "a later version")

	editModule(t, site, `package main; func main() { misspelt() }`)
	assert.ErrorContains(t, site.Compile(), "misspelt")
}

func TestDistHoldsThePageAndNothingElse(t *testing.T) {
	site := tinyCheckout(t)
	require.NoError(t, site.Compile())
	dir := filepath.Join(site.root, "build", "site")
	require.NoError(t, site.Dist())
	require.NoError(t, os.WriteFile(filepath.Join(dir, "outdated.js"), nil, 0o644))
	require.NoError(t, site.Dist())

	var names []string
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		names = append(names, name)
		return err
	}))
	assert.ElementsMatch(t, []string{".", "index.html", "js", "js/main.js", Module, Loader, ServiceWorker}, names)

	archive, err := zip.OpenReader(dir + ".zip")
	require.NoError(t, err)
	defer archive.Close()
	assert.NoError(t, fstest.TestFS(archive, "index.html", "js/main.js", Module, Loader, ServiceWorker))
}

func TestTheServiceWorkerChangesWithAnyFile(t *testing.T) {
	site := tinyCheckout(t)
	require.NoError(t, site.Compile())
	read := func() string {
		script, err := fs.ReadFile(site, ServiceWorker)
		require.NoError(t, err)
		return string(script)
	}
	first := read()
	assert.Contains(t, first, `"js/main.js":"47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU="`, "the hash of nothing")
	assert.Equal(t, first, read())
	require.NoError(t, os.WriteFile(filepath.Join(site.root, "site", "js", "main.js"), []byte("1"), 0o644))
	assert.NotEqual(t, first[:40], read()[:40], "the ID")
}

func TestFindOutsideACheckout(t *testing.T) {
	_, err := Find(t.TempDir())
	assert.ErrorContains(t, err, "run this from the checkout")
}
