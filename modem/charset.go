package modem

import "github.com/scampweb/scampweb/internal/rom"

// upperHalf437 is code page 437 from byte 0x80.
//
//go:section .progmem.upperHalf437
var upperHalf437 = [128]uint16{
	'Ç', 'ü', 'é', 'â', 'ä', 'à', 'å', 'ç', 'ê', 'ë', 'è', 'ï', 'î', 'ì', 'Ä', 'Å',
	'É', 'æ', 'Æ', 'ô', 'ö', 'ò', 'û', 'ù', 'ÿ', 'Ö', 'Ü', '¢', '£', '¥', '₧', 'ƒ',
	'á', 'í', 'ó', 'ú', 'ñ', 'Ñ', 'ª', 'º', '¿', '⌐', '¬', '½', '¼', '¡', '«', '»',
	'░', '▒', '▓', '│', '┤', '╡', '╢', '╖', '╕', '╣', '║', '╗', '╝', '╜', '╛', '┐',
	'└', '┴', '┬', '├', '─', '┼', '╞', '╟', '╚', '╔', '╩', '╦', '╠', '═', '╬', '╧',
	'╨', '╤', '╥', '╙', '╘', '╒', '╓', '╫', '╪', '┘', '┌', '█', '▄', '▌', '▐', '▀',
	'α', 'ß', 'Γ', 'π', 'Σ', 'σ', 'µ', 'τ', 'Φ', 'Θ', 'Ω', 'δ', '∞', 'φ', 'ε', '∩',
	'≡', '±', '≥', '≤', '⌠', '⌡', '÷', '≈', '°', '∙', '·', '√', 'ⁿ', '²', '■', '\u00a0',
}

// accents holds a letter, the symbol that may follow it, and the two joined.
//
//go:section .progmem.accents
var accents = [...]struct {
	letter, mark byte
	joined       uint16
}{
	{'A', '\'', 'Á'}, {'E', '\'', 'É'}, {'I', '\'', 'Í'}, {'O', '\'', 'Ó'}, {'U', '\'', 'Ú'}, {'Y', '\'', 'Ý'},
	{'A', '^', 'Â'}, {'E', '^', 'Ê'}, {'I', '^', 'Î'}, {'O', '^', 'Ô'}, {'U', '^', 'Û'},
	{'A', '`', 'À'}, {'E', '`', 'È'}, {'I', '`', 'Ì'}, {'O', '`', 'Ò'}, {'U', '`', 'Ù'},
	{'A', '~', 'Ã'}, {'N', '~', 'Ñ'}, {'O', '~', 'Õ'},
	{'A', '\\', 'Ä'}, {'E', '\\', 'Ë'}, {'I', '\\', 'Ï'}, {'O', '\\', 'Ö'}, {'U', '\\', 'Ü'}, {'Y', '\\', 'Ÿ'},
}

// codePage437 needs a byte from 0x80 up.
func codePage437(b byte) rune { return rune(rom.Word(&upperHalf437[b%0x80])) }

// SplitAccent returns the letter and the symbol that stand for an accented capital.
func SplitAccent(accented rune) (letter, mark byte, ok bool) {
	for i := range uint8(len(accents)) {
		if a := &accents[i]; rune(rom.Word(&a.joined)) == accented {
			return rom.Byte(&a.letter), rom.Byte(&a.mark), true
		}
	}
	return 0, 0, false
}

func joinAccent(letter rune, mark byte) (accented rune, ok bool) {
	for i := range uint8(len(accents)) {
		if a := &accents[i]; rom.Byte(&a.mark) == mark && rune(rom.Byte(&a.letter)) == letter {
			return rune(rom.Word(&a.joined)), true
		}
	}
	return 0, false
}
