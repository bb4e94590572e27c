package main

import (
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/internal/sitebuild"
)

func TestServesThePageAndNothingElse(t *testing.T) {
	site, err := sitebuild.Find(".")
	require.NoError(t, err)
	require.NoError(t, site.Compile())
	get := func(path string) *httptest.ResponseRecorder {
		reply := httptest.NewRecorder()
		handler(site).ServeHTTP(reply, httptest.NewRequest(http.MethodGet, path, http.NoBody))
		return reply
	}
	for path, kind := range map[string]string{
		"/": "text/html", "/js/main.js": "javascript", "/wasm_exec.js": "javascript", "/modem.wasm": "application/wasm",
	} {
		reply := get(path)
		assert.Equal(t, http.StatusOK, reply.Code, path)
		assert.Contains(t, reply.Header().Get("Content-Type"), kind, path)
		assert.Equal(t, "no-cache", reply.Header().Get("Cache-Control"), path)
	}
	for _, path := range []string{"/go.mod", "/../go.mod", "/tsconfig.json"} {
		assert.Equal(t, http.StatusNotFound, get(path).Code, path)
	}
}

func TestBadArgumentsGetOneLine(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer taken.Close()
	for cause, args := range map[string][]string{
		"-port":          {"-port", "80"},
		`"8080"`:         {"8080"},
		"missing port":   {"-addr", "localhost"},
		"choose another": {"-addr", taken.Addr().String()},
	} {
		err := run(args, io.Discard)
		require.ErrorContains(t, err, cause)
		assert.NotContains(t, err.Error(), "\n")
	}
}

func TestGreetingWarnsOfPlainHTTP(t *testing.T) {
	local := greeting(&net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: 8080})
	assert.Contains(t, local, "http://127.0.0.1:8080/")
	assert.NotContains(t, local, "HTTPS")
	assert.Contains(t, greeting(&net.TCPAddr{IP: net.IPv6unspecified, Port: 8080}), "HTTPS")
}
