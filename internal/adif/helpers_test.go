package adif

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// fields writes names and values as ADI, with lengths in bytes.
func fields(pairs ...string) string {
	var out strings.Builder
	for i := 0; i < len(pairs); i += 2 {
		fmt.Fprintf(&out, "<%s:%d>%s", pairs[i], len(pairs[i+1]), pairs[i+1])
	}
	return out.String()
}

// qso is a sound record with more put in before its end.
func qso(call, more string) string {
	return fields("CALL", call, "QSO_DATE", "20240229", "TIME_ON", "1405") + more + "<EOR>\n"
}

func load(tb testing.TB, log *Log, file string) Report {
	tb.Helper()
	change, report, err := log.Import([]byte(file))
	require.NoError(tb, err)
	log.Apply(change)
	return report
}

func logOf(tb testing.TB, file string) *Log {
	tb.Helper()
	var log Log
	load(tb, &log, file)
	return &log
}

func rows(log *Log, query string) []Row {
	found, _ := log.Search(query, 0, log.Len())
	return found
}

func calls(log *Log, query string) (found []string) {
	for _, row := range rows(log, query) {
		found = append(found, row.Form["CALL"])
	}
	return found
}

func only(t *testing.T, log *Log) Record {
	t.Helper()
	require.Equal(t, 1, log.Len())
	return unpackOne(rows(log, "")[0].Packed)
}

func export(log *Log) string { return log.Export("20260101 000000") }
