package deep

import (
	"math"

	"github.com/scampweb/scampweb/modem"
)

// A ghost is a copy of a station's words in the wrong place: at a harmonic, a sideband or an
// intermodulation product, or one tone of FSK read as on-off keying. It keeps time with the
// station, and that gives it away.
const (
	ghostRatio       = 3.0  // a ghost outside the station's band is at least this much weaker
	ghostAgreement   = 0.75 // of the bits of the words, from -1 to 1
	suspectAgreement = 0.45 // once it has been taken for a ghost
	leastBalance     = 0.08 // of the weaker tone to the stronger; below it, FSK may be on-off keying
	skirtEvidence    = 45.0 // for a station that lies under another's sidebands
)

// haunts reports whether the words ahead of t may be a ghost of another track.
func (t *track) haunts(other *track) bool {
	if other == t || other.state == dropped || other.timing.bitSamples != t.timing.bitSamples || len(other.bits.llr) == 0 {
		return false
	}
	apart := math.Abs(t.frequency() - other.frequency())
	overlaps := apart < t.timing.halfWidth()+other.timing.halfWidth()
	var match comparison
	for _, lag := range [...]int{0, -1, 1} { // a sideband's clock may be half a bit off
		if c := t.compare(&other.bits, lag); lag == 0 || math.Abs(c.agreement) > math.Abs(match.agreement) {
			match = c
		}
	}
	if other.lopsided() && !other.isStation() && !t.lopsided() {
		match.advantage /= ghostRatio // its other tone adds only noise
	}
	if agreement := math.Abs(match.agreement); agreement > ghostAgreement || t.suspect && agreement > suspectAgreement {
		return match.advantage > ghostRatio || overlaps && (match.advantage > 1 || other.isStation())
	}
	// Sidebands carry the changes between bits, and the changes in one word can spell another.
	// Those of the hardest keying fall as 1/(π·bauds)².
	bauds := max(apart-(t.timing.shift+other.timing.shift)/2, 0)/t.timing.baud + 1
	if other.state == searching || match.advantage < 2*bauds*bauds {
		return false
	}
	inStep := math.Abs(math.Remainder(t.anchor-other.anchor, frameBits)) < 2
	return inStep && t.ahead.segments[0].kind != preambleSegment || t.ahead.novelty() < skirtEvidence
}

// lopsided reports whether an FSK track has in truth only one tone.
func (t *track) lopsided() bool {
	return t.timing.tones == 2 && min(t.level[0], t.level[1]) < leastBalance*max(t.level[0], t.level[1])
}

// A comparison sets another track's bits beside the frames of a track's words.
type comparison struct {
	agreement float64 // 1 if they are the same, -1 if complements
	advantage float64 // of the other's energy
}

func (t *track) compare(other *softBits, lag int) comparison {
	var sum, size, bits, own, theirs float64
	for _, s := range t.ahead.segments {
		if !s.printable() {
			continue
		}
		frame := t.dialect().Frame(s.word)
		for k := s.from; k < s.to; k++ {
			at := other.nearest(t.bits.edges[k]) + lag
			if at < 0 || at >= len(other.llr) || math.Abs(other.edges[at]-t.bits.edges[k]) > 1.5 {
				continue
			}
			mean := expected(other.llr[at])
			sum += mean * signOf(frame, (k-s.from)%frameBits)
			size, bits = size+math.Abs(mean), bits+1
			own, theirs = own+t.bits.energy[k], theirs+other.energy[at]
		}
	}
	if bits < frameBits/2 {
		return comparison{}
	}
	return comparison{agreement: sum / max(size, bits/3), advantage: theirs / own}
}

func (t *track) dialect() modem.Dialect {
	if t.fldigiLean() > 0 {
		return modem.Fldigi
	}
	return modem.Standard
}
