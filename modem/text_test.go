package modem

import (
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"
)

func wordsOf(text string) (words []Word) {
	for padded := text + "\x00"; len(padded) > 1; {
		w, used := NextWord(padded[0], padded[1])
		words, padded = append(words, w), padded[used:]
	}
	return words
}

func textOf(d *TextDecoder, words []Word) string {
	var text []rune
	for _, w := range words {
		text = append(text, d.Decode(w)...)
	}
	return string(append(text, d.Flush()...))
}

func TestKnownFrames(t *testing.T) {
	for word, frame := range map[Word]Frame{0x000: 0x21084210, 0x03C: 0x1B75426C, 0x7A0: 0x1E8ADD50, 0xF24: 0x2B653E54} {
		assert.Equal(t, frame, Standard.Frame(word))
	}
	assert.Equal(t, []Word{0x7A0, 0xF24}, wordsOf("ca$"))
}

func TestDialectsDifferByOneMatrixRow(t *testing.T) {
	assert.Equal(t, uint32(0x5D9008), Fldigi.Frame(8).codeWord())
	assert.Equal(t, Standard.Frame(0x7A0), Fldigi.Frame(0x7A0))
	assert.Equal(t, Standard.Frame(EndWord), Fldigi.Frame(EndWord))
}

func TestTextRoundTrip(t *testing.T) {
	printable := rapid.RuneFrom([]rune("\n\b"+symbols[1:]+"abc$%<>"), unicode.Letter, unicode.Symbol)
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(printable).Draw(t, "text")
		want := strings.Map(func(r rune) rune {
			if r < 0x80 {
				return unicode.ToUpper(r)
			}
			return r
		}, text)
		require.Equal(t, want, textOf(&TextDecoder{}, wordsOf(text)))
	})
}

func TestNoWordsGiveAControlCharacter(t *testing.T) {
	hostile := rapid.SampledFrom([]Word{0xF1B, 0xFC2, 0xF9B, 0xFE2, 0xF80, 0xFAE, 0xF07, 0xF7F, 0xFF0})
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOf(rapid.OneOf(hostile, rapid.Custom(func(t *rapid.T) Word {
			return Word(rapid.IntRange(0, WordCount-1).Draw(t, "word"))
		}))).Draw(t, "words")
		for _, r := range textOf(&TextDecoder{Accents: true}, words) {
			require.True(t, r == '\n' || r == '\b' || !unicode.In(r, unicode.Cc, unicode.Bidi_Control), "%U", r)
		}
	})
}

func TestDataBytes(t *testing.T) {
	for sent, want := range map[string]string{
		"\x1b[2J":          "␛[2J",
		"\xc3\xa9":         "é",
		"\x82t\x82":        "été",
		"\xc3":             "├",
		"\xe2\x82\xc3\xa9": "Γéé",
		"\xc2\x9b":         "┬¢", // a terminal control as UTF-8
		"a\r\nb\n\tc":      "a\nb\n c",
	} {
		var words []Word
		for _, b := range []byte(sent) {
			words = append(words, DataWord(b))
		}
		assert.Equal(t, want, textOf(&TextDecoder{}, words), "%q", sent)
	}
}

func TestIdleWordsDoNotBreakUTF8(t *testing.T) {
	assert.Equal(t, "é", textOf(&TextDecoder{}, []Word{0xFC3, IdleWord, 0xFA9}))
}

func TestReservedWordsPrintNothing(t *testing.T) {
	assert.Empty(t, textOf(&TextDecoder{}, []Word{0x03F, 0x7BF, 0x7BC, 0x03D, EndWord}))
}

func TestCodePage437(t *testing.T) {
	for b := 0x80; b <= 0xFF; b++ {
		require.Equal(t, charmap.CodePage437.DecodeByte(byte(b)), codePage437(byte(b)))
	}
}

func TestAccents(t *testing.T) {
	combining := map[byte]string{'\'': "\u0301", '^': "\u0302", '`': "\u0300", '~': "\u0303", '\\': "\u0308"}
	for _, r := range "ÁÉÍÓÚÝÂÊÎÔÛÀÈÌÒÙÃÑÕÄËÏÖÜŸ" {
		letter, mark, ok := SplitAccent(r)
		require.True(t, ok)
		assert.Equal(t, string(r), norm.NFC.String(string(rune(letter))+combining[mark]))
		words := wordsOf(string([]byte{letter, mark}))
		assert.Equal(t, string([]rune{rune(letter), '\b', r}), textOf(&TextDecoder{Accents: true}, words))
	}
	assert.Equal(t, "HE'S", textOf(&TextDecoder{}, wordsOf("HE'S")))
	assert.Equal(t, "IT'S", textOf(&TextDecoder{Accents: true}, wordsOf("IT'S")))
}
