package station

import "github.com/scampweb/scampweb/modem"

// An Over is one transmission of one station.
type Over struct {
	ID         int     // counts from 1
	Start, End float64 // seconds of input
	Frequency  float64 // Hz
	Mode       modem.Mode
	SNR        float64 // dB: key-down power over the noise in 2500 Hz
	Dialect    modem.Dialect
}

// An EventKind is what a receiver has to report.
type EventKind uint8

const (
	// OverStarted comes before any other event of an over.
	OverStarted EventKind = iota
	// Character brings a Rune that is safe to show: printable, '\n', or U+FFFD for a lost word.
	Character
	// Erase takes back the over's last Character.
	Erase
	// Data brings the Byte of a data word. It also comes as, or as part of, a Character.
	Data
	// OverEnded brings the over's final figures.
	OverEnded
)

// An Event is one step of an over. Events of different overs may interleave.
type Event struct {
	Kind       EventKind
	Over       Over // as known so far
	Rune       rune
	Byte       byte
	Confidence float64 // 0 to 1, for Character and Data
}

// A reporter turns the words of one over at a time into events.
type reporter struct {
	handle func(Event)
	over   Over
	text   modem.TextDecoder
	shown  int // characters that a backspace can still take back
}

func (r *reporter) start() {
	r.shown = 0
	r.handle(Event{Kind: OverStarted, Over: r.over})
}

func (r *reporter) word(w modem.Word, confidence float64) {
	if w.IsData() {
		r.handle(Event{Kind: Data, Over: r.over, Byte: byte(w), Confidence: confidence})
	}
	r.show(r.text.Decode(w), confidence)
}

func (r *reporter) lose() { r.show(r.text.Lose(), 0) }

func (r *reporter) end() {
	r.show(r.text.Flush(), 1)
	r.handle(Event{Kind: OverEnded, Over: r.over})
}

func (r *reporter) show(text []rune, confidence float64) {
	for _, c := range text {
		if c != '\b' {
			r.shown++
			r.handle(Event{Kind: Character, Over: r.over, Rune: c, Confidence: confidence})
		} else if r.shown > 0 {
			r.shown--
			r.handle(Event{Kind: Erase, Over: r.over})
		}
	}
}
