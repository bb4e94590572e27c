package typed

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A wide encoding is UTF-16 or UTF-32 in one byte order.
type wide struct {
	mark  string
	width int // bytes in a unit
	order binary.ByteOrder
}

// UTF-32 comes first, because its little-endian mark starts with UTF-16's.
var wideEncodings = []wide{
	{"\xFF\xFE\x00\x00", 4, binary.LittleEndian},
	{"\x00\x00\xFE\xFF", 4, binary.BigEndian},
	{"\xFF\xFE", 2, binary.LittleEndian},
	{"\xFE\xFF", 2, binary.BigEndian},
}

// Decode returns the text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order
// mark. Legacy code pages cannot be told apart, so it refuses them rather than guess.
func Decode(raw []byte) (string, error) {
	for _, encoding := range wideEncodings {
		if rest, ok := bytes.CutPrefix(raw, []byte(encoding.mark)); ok {
			return encoding.decode(rest)
		}
	}
	for _, encoding := range wideEncodings {
		if encoding.fits(raw) {
			return encoding.decode(raw)
		}
	}
	text := strings.TrimPrefix(string(raw), "\uFEFF")
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return "", fmt.Errorf("line %d has the byte 0x%02X, which is not UTF-8: save the text as UTF-8",
				1+strings.Count(text[:i], "\n"), text[i])
		}
	}
	return text, nil
}

func (w wide) unit(b []byte) rune {
	if w.width == 4 {
		return rune(w.order.Uint32(b))
	}
	return rune(w.order.Uint16(b))
}

// fits reports whether raw is unmarked text in this encoding. Such text has zero bytes, which
// UTF-8 text never does, and they are the high bytes of its spaces, digits and Latin letters.
func (w wide) fits(raw []byte) bool {
	if len(raw)%w.width != 0 {
		return false
	}
	latin, swapped := 0, 0
	for i := 0; i < len(raw); i += w.width {
		switch unit := w.unit(raw[i:]); {
		case unit <= 0 || unit > utf8.MaxRune:
			return false
		case unit < 0x100:
			latin++
		case unit&0xFF == 0:
			swapped++
		}
	}
	// A stray zero in UTF-8 text must not turn all of it into Chinese.
	plain := utf8.Valid(raw) && !bytes.ContainsFunc(raw, isHighByteOfAlphabet)
	return latin > swapped && (!plain || 2*latin > len(raw)/w.width)
}

// isHighByteOfAlphabet is true of Greek, Cyrillic, Hebrew and Arabic read a byte at a time.
func isHighByteOfAlphabet(r rune) bool { return r >= 1 && r <= 6 }

func (w wide) decode(raw []byte) (string, error) {
	if len(raw)%w.width != 0 {
		return "", errors.New("the text is cut short in the middle of a character")
	}
	var text strings.Builder
	for ; len(raw) > 0; raw = raw[w.width:] {
		r := w.unit(raw)
		if utf16.IsSurrogate(r) && len(raw) >= 2*w.width {
			raw = raw[w.width:]
			r = utf16.DecodeRune(r, w.unit(raw))
		}
		text.WriteRune(r)
	}
	return text.String(), nil
}
