package modem

import (
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

func TestDecodeUTF8AgreesWithTheStandardLibrary(t *testing.T) {
	var sequence [utf8.UTFMax]byte
	var extend func(n uint8)
	extend = func(n uint8) {
		r, state := decodeUTF8(&sequence, n)
		wantRune, size := utf8.DecodeRune(sequence[:n])
		wantState := finished
		if !utf8.FullRune(sequence[:n]) {
			wantRune, wantState = 0, unfinished
		} else if size == 1 {
			wantRune, wantState = 0, invalid
		}
		if r != wantRune || state != wantState {
			require.Failf(t, "they differ", "% X gives %X and state %d", sequence[:n], r, state)
		}
		for next := byte(0x80); state == unfinished && next < 0xC0; next++ {
			sequence[n] = next
			extend(n + 1)
		}
	}
	for first := 0x80; first <= 0xFF; first++ {
		sequence[0] = byte(first)
		extend(1)
	}
}
