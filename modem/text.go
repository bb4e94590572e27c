package modem

import "unicode/utf8"

// LostRune stands in the text for a word that could not be read.
const LostRune = '\uFFFD'

// A TextDecoder turns words into characters that are safe to show. Besides printable
// characters it gives only '\n' for an end of line and '\b' to take back the last character.
// Data bytes are read as UTF-8 where they form it, and otherwise as code page 437.
// Each result is valid until the next call. The zero value is ready to use.
type TextDecoder struct {
	// Accents joins a letter and a following ' ^ ` ~ or \ into an accented letter.
	Accents bool

	partial    [utf8.UTFMax]byte // the start of a UTF-8 sequence
	partialLen uint8
	last       rune
	afterCR    bool

	out    [8]rune
	outLen uint8
}

// Decode returns the characters of a word from which copies have been removed.
func (d *TextDecoder) Decode(w Word) []rune {
	d.outLen = 0
	if w.IsData() {
		d.addByte(byte(w))
	} else if first, second := w.Symbols(); first|second != 0 {
		d.spill()
		d.addSymbol(first)
		d.addSymbol(second)
	}
	return d.out[:d.outLen]
}

// Lose returns the characters for a word that could not be read.
func (d *TextDecoder) Lose() []rune {
	d.Flush()
	d.emit(LostRune)
	return d.out[:d.outLen]
}

// Flush ends an over, and returns any bytes still waiting to become a UTF-8 sequence.
func (d *TextDecoder) Flush() []rune {
	d.outLen = 0
	d.spill()
	d.last, d.afterCR = 0, false
	return d.out[:d.outLen]
}

func (d *TextDecoder) addSymbol(c byte) {
	if c == 0 {
		return
	}
	if d.Accents {
		if accented, ok := joinAccent(d.last, c); ok {
			d.emit('\b')
			d.emit(accented)
			return
		}
	}
	d.emit(rune(c))
}

func (d *TextDecoder) addByte(b byte) {
	if utf8.RuneStart(b) {
		d.spill()
	}
	if b < utf8.RuneSelf {
		d.addASCII(b)
		return
	}
	d.partial[d.partialLen] = b
	d.partialLen++
	r, state := decodeUTF8(&d.partial, d.partialLen)
	if state == unfinished {
		return
	}
	if state == finished && !steersText(r) {
		d.partialLen = 0
		d.emit(r)
	}
	d.spill()
}

func (d *TextDecoder) addASCII(b byte) {
	switch {
	case b == '\n' && d.afterCR:
	case b == '\n' || b == '\r':
		d.emit('\n')
	case b == '\t':
		d.emit(' ')
	case b < ' ':
		d.emit('␀' + rune(b)) // Unicode's pictures of the controls
	case b == 0x7F:
		d.emit('␡')
	default:
		d.emit(rune(b))
	}
	d.afterCR = b == '\r'
}

// spill gives up on a UTF-8 sequence.
func (d *TextDecoder) spill() {
	for i := range d.partialLen {
		d.emit(codePage437(d.partial[i]))
	}
	d.partialLen = 0
}

func (d *TextDecoder) emit(r rune) {
	d.out[d.outLen] = r
	d.outLen++
	d.last, d.afterCR = r, false
}

// steersText reports whether r, beyond ASCII, acts on a terminal or reorders or breaks a line.
func steersText(r rune) bool {
	c := uint16(r)
	return r>>16 == 0 && (c < 0xA0 || c == 0x061C || c == 0x200E || c == 0x200F ||
		c >= 0x2028 && c <= 0x202E || c >= 0x2066 && c <= 0x2069)
}
