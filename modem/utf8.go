package modem

import "unicode/utf8"

type sequenceState uint8

const (
	unfinished sequenceState = iota
	finished
	invalid
)

// decodeUTF8 judges the first n bytes of a sequence, of which all but the first are continuation
// bytes. The standard library's tables would take a fifth of an ATmega's RAM.
func decodeUTF8(sequence *[utf8.UTFMax]byte, n uint8) (rune, sequenceState) {
	n %= 8 // spares the shifts a test
	first, second := sequence[0], sequence[1]
	if first < 0xC2 || first > 0xF4 {
		return 0, invalid
	}
	// These are too long for their values, surrogates, or beyond Unicode.
	if n > 1 && (first == 0xE0 && second < 0xA0 || first == 0xED && second >= 0xA0 ||
		first == 0xF0 && second < 0x90 || first == 0xF4 && second >= 0x90) {
		return 0, invalid
	}
	if first<<n >= 0x80 { // the first byte starts with as many ones as the sequence has bytes
		return 0, unfinished
	}
	r := rune(first << n >> n)
	for i := uint8(1); i < n; i++ {
		r = r<<6 | rune(sequence[i%utf8.UTFMax]&0x3F)
	}
	return r, finished
}
