package deep

import (
	"math"

	"github.com/scampweb/scampweb/modem"
)

const leastConfidence = 0.25 // a word less likely than this is shown as lost

// printable reports whether a segment would show as text.
func (s segment) printable() bool {
	return s.kind == wordSegment && s.confidence >= leastConfidence && s.word != modem.IdleWord && (s.word.IsText() || s.word.IsData())
}

// print passes on one segment's word, with any words lost before it.
func (t *track) print(s segment, emit func(Event)) {
	switch {
	case s.kind == preambleSegment || s.kind == syncSegment:
		t.copies.Sync()
		t.begun = true
	case s.kind == initSegment:
	case s.kind == lostSegment || s.confidence < leastConfidence:
		t.lose(s.frames())
	default:
		for range s.frames() {
			lost, fresh := t.copies.Pass(s.word)
			for range lost {
				emit(Event{Kind: modem.WordLost})
			}
			if fresh && s.printable() && s.word != t.peeked {
				emit(Event{Kind: modem.WordReceived, Word: s.word, Confidence: s.confidence})
			}
		}
		t.peeked, t.begun = modem.IdleWord, true
	}
}

func (t *track) lose(frames int) {
	if !t.begun { // a spoilt start is no lost word
		return
	}
	for range frames {
		t.copies.Lose()
	}
}

// advance prints what a verdict takes, and moves the anchor past it.
func (t *track) advance(v verdict, emit func(Event)) {
	for _, s := range t.ahead.segments[:v.take] {
		t.anchor = t.bits.edges[s.to]
		t.over.End = t.anchor
		t.readLean, t.aheadLean = t.readLean+s.fldigiLean, t.aheadLean-s.fldigiLean
		if s.word == modem.EndWord && !v.finished {
			s.kind = lostSegment // the words after it show that it was misread
		}
		if s.kind == preambleSegment {
			t.preamble = max(t.preamble, s.evidence)
		}
		t.habits.learn(s.word, s.confidence)
		t.print(s, emit)
	}
	if v.peek {
		t.peek(t.ahead.segments[v.take], emit)
	}
	if v.jumpTo > 0 {
		to := t.bits.edges[v.jumpTo]
		t.lose(int(math.Round((to - t.anchor) / frameBits)))
		t.anchor = to
	}
	if v.finished {
		t.bits.cutAt(t.anchor) // what follows may be the next station
	}
}

// peek prints a word from its first copy, without waiting for the rest.
func (t *track) peek(s segment, emit func(Event)) {
	copies := t.copies // the real filter sees the word when all its copies are read
	if lost, fresh := copies.Pass(s.word); lost == 0 && fresh && s.printable() && s.word != t.peeked {
		t.peeked = s.word
		emit(Event{Kind: modem.WordReceived, Word: s.word, Confidence: s.confidence})
	}
}
