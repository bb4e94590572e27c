package deep

import (
	"strings"

	"github.com/scampweb/scampweb/modem"
)

// The share of frames that each kind of word is taken to have.
const (
	idleShare     = 0.03
	endShare      = 0.025
	dataShare     = 0.03
	reservedShare = 0.0001
	textShare     = 1 - idleShare - endShare - dataShare - reservedShare
)

// symbolWeight says only that letters, figures and spaces are commoner than the rest. It
// knows no language, so call signs are not bent into words. It is also what tells the
// polarity of an over joined late: inverted letters are mostly punctuation.
func symbolWeight(c byte, second bool) float64 {
	switch {
	case c == 0 && second: // typed slowly
		return 2
	case c == 0:
		return 0.1
	case c == ' ':
		return 7
	case c >= 'A' && c <= 'Z':
		return 1.1
	case c >= '0' && c <= '9':
		return 0.9
	case strings.IndexByte("\n.,?/=-+", c) >= 0:
		return 0.6
	}
	return 0.15
}

// wordPriors returns the chance of each word.
func wordPriors() (priors [modem.WordCount]float64) {
	var textWeight, reserved float64
	for w := range modem.Word(modem.WordCount) {
		if first, second := w.Symbols(); first|second != 0 {
			priors[w] = symbolWeight(first, false) * symbolWeight(second, true)
			textWeight += priors[w]
		} else if !w.IsData() && !w.IsText() {
			reserved++
		}
	}
	for w := range modem.Word(modem.WordCount) {
		switch {
		case w == modem.IdleWord:
			priors[w] = idleShare
		case w == modem.EndWord:
			priors[w] = endShare
		case w.IsData():
			priors[w] = dataShare / 256
		case w.IsText():
			priors[w] *= textShare / textWeight
		default:
			priors[w] = reservedShare / reserved
		}
	}
	return priors
}
