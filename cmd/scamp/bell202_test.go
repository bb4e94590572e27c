package main

import (
	"encoding/hex"
	"encoding/json"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/internal/testenv"
)

func decodeBell202(tb testing.TB, path string, flags ...string) string {
	tb.Helper()
	return output(tb, "", append([]string{"decode", "--mode", "bell202", path}, flags...)...)
}

func TestBell202Recordings(t *testing.T) {
	dir := testenv.Shared(t, "recordings", "bell202")
	rows := strings.Split(strings.TrimSpace(readFile(t, filepath.Join(dir, "bell202.tsv"))), "\n")[1:]
	require.NotEmpty(t, rows)
	for _, row := range rows {
		name, want, _ := strings.Cut(row, "\t")
		for _, receiver := range []string{"deep", "integer"} {
			got := hex.EncodeToString([]byte(decodeBell202(t, filepath.Join(dir, name), "--binary", "--receiver", receiver)))
			assert.Regexp(t, "^((55)+d5)?"+want+"$", got, "%s, %s", name, receiver) // after any seizure
		}
	}
}

func TestBell202WithMinimodemBothWays(t *testing.T) {
	minimodem, data := testenv.Program(t, "minimodem"), everyByte()
	for _, rate := range []int{8000, 44100, 48000} {
		ours := tempFile(t, encode(t, data, "--mode", "bell202", "--binary", "--rate", strconv.Itoa(rate)))
		assert.Equal(t, result{stdout: data}, finish(t, command(t, minimodem, "--rx", "-q", "-f", ours, "1200")), "%d Hz", rate)

		theirs := tempFile(t, "")
		send := command(t, minimodem, "--tx", "-R", strconv.Itoa(rate), "-f", theirs, "1200")
		send.Stdin = strings.NewReader(data)
		require.Equal(t, result{}, finish(t, send))
		for _, receiver := range []string{"deep", "integer"} {
			assert.Equal(t, data, decodeBell202(t, theirs, "--binary", "--receiver", receiver), "%d Hz, %s", rate, receiver)
		}
	}
}

func TestBell202TextKeepsItsCaseAndCannotActOnATerminal(t *testing.T) {
	text := tempFile(t, encode(t, "Hello,\nworld\n", "--mode", "bell202", "--freq", "1700"))
	assert.Equal(t, "Hello, ↵ world\n", decodeBell202(t, text))
	assert.Equal(t, "Hello,\nworld\n", decodeBell202(t, text, "--binary"))
	every := tempFile(t, encode(t, everyByte()+"\u009B2J\u202E", "--mode", "bell202", "--binary"))
	assert.Regexp(t, `^[^\p{Cc}\p{Cf}]{256,}\n$`, decodeBell202(t, every))
}

func TestCallerIDIsShown(t *testing.T) {
	callerID := func(path string) map[string]string {
		var object struct {
			Mode string
			Call map[string]string `json:"caller_id"`
		}
		require.NoError(t, json.Unmarshal([]byte(decodeBell202(t, path, "--json")), &object))
		assert.Equal(t, "bell202", object.Mode)
		return object.Call
	}
	burst := func(data string) string { return tempFile(t, encode(t, data, "--mode", "bell202", "--binary")) }
	assert.Nil(t, callerID(burst("no call")))
	assert.Equal(t, map[string]string{"format": "SDMF", "checksum": "bad"}, callerID(burst("\x04\x0901020304P!")))

	line := testenv.Shared(t, "recordings", "bell202", "CID-3.wav")
	assert.Equal(t, "Caller ID: 06-07 08:09, 8901234567, Susan Jones\n", decodeBell202(t, line))
	assert.Equal(t, map[string]string{
		"format": "MDMF", "checksum": "ok", "date": "06-07", "time": "08:09", "number": "8901234567", "name": "Susan Jones",
	}, callerID(line))
}

func TestBell202RefusesWhatItCannotDo(t *testing.T) {
	for flag, cause := range map[string]string{"--freq=1500": "1700 Hz", "--repeat=2": "--repeat", "--invert": "--invert", "--rate=4000": "6000"} {
		assertRefused(t, run(t, "K", "encode", "--mode", "bell202", "-o", "-", flag), cause)
	}
	r := run(t, encode(t, "K"), "decode", "--mode", "bell202", "-")
	assert.Equal(t, result{stderr: r.stderr}, r)
	assert.Contains(t, r.stderr, "found no bell202 signal")
}
