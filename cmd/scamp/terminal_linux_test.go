package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// openTerminal returns a terminal, and a function that closes it and returns all it was sent.
func openTerminal(t *testing.T) (terminal *os.File, screen func() string) {
	t.Helper()
	master, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	require.NoError(t, err)
	require.NoError(t, unix.IoctlSetPointerInt(int(master.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetInt(int(master.Fd()), unix.TIOCGPTN)
	require.NoError(t, err)
	terminal, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	require.NoError(t, err)
	shown := make(chan []byte, 1)
	go func() {
		defer master.Close()
		all, _ := io.ReadAll(master) // ends in an error, when the terminal closes
		shown <- all
	}()
	return terminal, func() string {
		require.NoError(t, terminal.Close())
		return strings.ReplaceAll(string(<-shown), "\r\n", "\n")
	}
}

func runOnTerminal(t *testing.T, stdin string, args ...string) result {
	t.Helper()
	terminal, screen := openTerminal(t)
	cmd := command(t, program, args...)
	cmd.Stdin, cmd.Stdout = strings.NewReader(stdin), terminal
	r := finish(t, cmd)
	r.stdout = screen()
	return r
}

func TestBinaryCannotActOnATerminal(t *testing.T) {
	r := runOnTerminal(t, encode(t, everyByte(), "--binary", "--mode=fsk-fast"), "decode", "--binary", "--mode=fsk-fast", "-")
	assert.Regexp(t, `^\\x00\\x01[[:print:]]*\\x1B[[:print:]]*ABC[[:print:]]*\\xFF\n$`, r.stdout)
}

func TestBackspaceErasesLiveTextOnATerminal(t *testing.T) {
	assert.Equal(t, result{stdout: "TWP\b \bO\n"}, runOnTerminal(t, encode(t, "TWP\bO"), "decode", "-"))
}

func TestAudioIsNotWrittenToATerminal(t *testing.T) {
	assertRefused(t, runOnTerminal(t, message, "encode", "-o", "-"), "terminal")
}

func TestProgressShowsOnATerminalAndLeavesNoTrace(t *testing.T) {
	terminal, screen := openTerminal(t)
	stderr := os.Stderr
	os.Stderr = terminal
	defer func() { os.Stderr = stderr }()
	bar := newProgress("decoding", 200)
	bar.due = time.Now().Add(time.Hour)
	bar.add(50)
	bar.due = time.Time{}
	bar.add(50)
	bar.hide()
	shown := screen()
	assert.NotContains(t, shown, "25%")
	assert.Regexp(t, `decoding +50%[^\n]*\r +\r$`, shown)
}
