package modem

import "github.com/scampweb/scampweb/internal/rom"

// A Word is the 12 bits that one frame carries: two symbols, a data byte or a control.
type Word uint16

const (
	// IdleWord prints nothing. It fills pauses, and parts a real repeat from a copy.
	IdleWord Word = 0x000
	// EndWord ends a v0.91 transmission.
	EndWord Word = 0x03C
	// WordCount is the number of words.
	WordCount = 1 << 12

	dataTag    Word = 0xF00
	symbolBits      = 6
	symbolMask      = 1<<symbolBits - 1
)

// symbols gives each symbol's ASCII code. Symbol 0 is none.
const symbols = "\x00\b\n !\"'()*+,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ\\^`~"

//go:section .progmem.symbols
var symbolTable = [len(symbols)]byte([]byte(symbols))

// DataWord returns the word that carries one byte unchanged.
func DataWord(b byte) Word { return dataTag | Word(b) }

// IsData reports whether the word carries a byte, which is then byte(w).
func (w Word) IsData() bool { return w&dataTag == dataTag }

// IsText reports whether the word is two symbols.
func (w Word) IsText() bool { return !w.IsData() && w&symbolMask < Word(len(symbols)) }

// Symbols returns the ASCII codes of a text word's symbols in order, 0 for none.
// Any other word has none.
func (w Word) Symbols() (first, second byte) {
	if !w.IsText() {
		return 0, 0
	}
	return rom.Byte(&symbolTable[w&symbolMask]), rom.Byte(&symbolTable[w>>symbolBits&symbolMask])
}

// NextWord packs the next one or two bytes of a text, and returns how many it used.
// Pass 0 as second at the end of the text. A byte with no symbol becomes a data word.
// Lower case is sent as upper case, DEL as backspace, and CR and LF each as an end of line.
func NextWord(first, second byte) (w Word, used int) {
	x, y := symbolOf(first), symbolOf(second)
	switch {
	case x == 0:
		return DataWord(first), 1
	case y == 0:
		return x, 1
	}
	return y<<symbolBits | x, 2
}

func symbolOf(c byte) Word {
	switch {
	case c >= 'a' && c <= 'z':
		c -= 'a' - 'A'
	case c == '\r':
		c = '\n'
	case c == 0x7F:
		c = '\b'
	}
	for s := range uint8(len(symbols)) {
		if rom.Byte(&symbolTable[s]) == c {
			return Word(s)
		}
	}
	return 0
}
