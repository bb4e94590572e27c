package testenv

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A Recording is another program's SCAMP signal and the text it carries.
type Recording struct {
	Name      string // relative to the recordings' folder, as in "fldigi/fsk.wav"
	Path      string
	Mode      string
	Frequency float64 // Hz
	Text      string
}

// Recordings lists the shared SCAMP recordings.
func Recordings(tb testing.TB) []Recording {
	tb.Helper()
	table, err := os.ReadFile(Shared(tb, "recordings", "scamp.tsv"))
	require.NoError(tb, err)
	var all []Recording
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		field := strings.Split(row, "\t")
		require.Len(tb, field, 4)
		hz, err := strconv.ParseFloat(field[2], 64)
		require.NoError(tb, err)
		all = append(all, Recording{field[0], Shared(tb, "recordings", field[0]), field[1], hz, field[3]})
	}
	require.NotEmpty(tb, all)
	return all
}
