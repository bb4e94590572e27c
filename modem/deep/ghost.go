package deep

import (
	"math"

	"github.com/scampweb/scampweb/modem"
)

// A ghost is a copy of a station's words in the wrong place: at a harmonic, a sideband or an
// intermodulation product, or one tone of FSK read as on-off keying. It keeps time with the
// station, and that gives it away.
const (
	ghostRatio     = 3.0  // a ghost outside the station's band is at least this much weaker
	ghostAgreement = 0.6  // of a word's bits, from -1 to 1
	ownEvidence    = 11.5 // for a word of its own, that clears a track
	leastBalance   = 0.08 // of the weaker tone to the stronger; below it, FSK may be on-off keying
	shadowEvidence = 42.0 // for a station that lies under another's sidebands
)

// haunts reports whether the words ahead of t may be a ghost of another track.
func (t *track) haunts(other *track) bool {
	if other == t || other.state == dropped || other.timing.bitSamples != t.timing.bitSamples || len(other.bits.llr) == 0 {
		return false
	}
	apart := math.Abs(t.frequency() - other.frequency())
	overlaps := apart < t.timing.halfWidth()+other.timing.halfWidth()
	match := t.compare(&other.bits)
	if other.lopsided() && !other.isStation() && !t.lopsided() {
		match.advantage /= ghostRatio // its other tone adds only noise
	}
	if match.shared > 0 && match.own < ownEvidence {
		return match.advantage > ghostRatio || overlaps && (match.advantage > 1 || other.isStation())
	}
	if other.state == searching || match.advantage <= ghostRatio {
		return false
	}
	// Sidebands carry the changes between bits, and the changes in one word can spell another.
	// Those of the hardest keying fall as 1/(π·bauds)².
	bauds := max(apart-(t.timing.shift+other.timing.shift)/2, 0)/t.timing.baud + 1
	inStep := math.Abs(math.Remainder(t.anchor-other.anchor, frameBits)) < 2 && !t.hasPreamble()
	if match.advantage > 2*bauds*bauds {
		return match.shared > 1 || inStep || !t.proven()
	}
	return inStep && !t.proven()
}

func (t *track) hasPreamble() bool {
	return t.preamble > 0 || t.ahead.segments[0].kind == preambleSegment
}

// proven reports whether a track has the evidence that is asked of one beside a stronger signal.
func (t *track) proven() bool {
	return t.preamble+t.ahead.novelty() >= shadowEvidence
}

// lopsided reports whether an FSK track has in truth only one tone.
func (t *track) lopsided() bool {
	return t.timing.tones == 2 && min(t.level[0], t.level[1]) < leastBalance*max(t.level[0], t.level[1])
}

// A comparison sets another track's bits beside the frames of a track's words.
type comparison struct {
	shared    int     // words that the other has too, or their complements
	own       float64 // the best evidence for a word that it has not
	advantage float64 // of the other's energy
}

func (t *track) compare(other *softBits) (c comparison) {
	ours, theirs := 1e-300, 0.0
	for _, s := range t.ahead.segments {
		at := other.nearest(t.bits.edges[s.from])
		if !s.printable() || at+frameBits > len(other.llr) || math.Abs(other.edges[at]-t.bits.edges[s.from]) > 1 {
			continue
		}
		if other.holds(t.dialect().Frame(s.word), at) {
			c.shared++
		} else {
			c.own = max(c.own, s.evidence)
		}
		for k := range frameBits {
			ours, theirs = ours+t.bits.energy[s.from+k], theirs+other.energy[at+k]
		}
	}
	c.advantage = theirs / ours
	return c
}

// holds reports whether a frame or its complement starts at a bit, or next to it:
// a sideband's clock may be half a bit off.
func (s *softBits) holds(frame modem.Frame, at int) bool {
	for first := max(at-1, 0); first <= min(at+1, len(s.llr)-frameBits); first++ {
		var sum, size float64
		for k, llr := range s.llr[first:][:frameBits] {
			sum, size = sum+expected(llr)*signOf(frame, k), size+math.Abs(expected(llr))
		}
		if math.Abs(sum) > ghostAgreement*max(size, frameBits/2) {
			return true
		}
	}
	return false
}

func (t *track) dialect() modem.Dialect {
	if t.fldigiLean() > 0 {
		return modem.Fldigi
	}
	return modem.Standard
}
