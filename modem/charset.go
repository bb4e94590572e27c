package modem

// upperHalf437 is code page 437 from byte 0x80.
const upperHalf437 = "" +
	"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ" +
	"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀" +
	"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0"

// accents holds triples: a letter, the symbol that may follow it, and the two joined.
const accents = "" +
	"A'ÁE'ÉI'ÍO'ÓU'ÚY'Ý" +
	"A^ÂE^ÊI^ÎO^ÔU^Û" +
	"A`ÀE`ÈI`ÌO`ÒU`Ù" +
	"A~ÃN~ÑO~Õ" +
	`A\ÄE\ËI\ÏO\ÖU\ÜY\Ÿ`

func codePage437(b byte) rune {
	code := byte(0x80)
	for _, r := range upperHalf437 {
		if code == b {
			return r
		}
		code++
	}
	return rune(b)
}

// SplitAccent returns the letter and the symbol that stand for an accented capital.
func SplitAccent(accented rune) (letter, mark byte, ok bool) {
	for at, r := range accents {
		if r == accented && r >= 0x80 {
			return accents[at-2], accents[at-1], true
		}
	}
	return 0, 0, false
}

func joinAccent(letter rune, mark byte) (accented rune, ok bool) {
	for at, r := range accents {
		if r >= 0x80 && rune(accents[at-2]) == letter && accents[at-1] == mark {
			return r, true
		}
	}
	return 0, false
}
