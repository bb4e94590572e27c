package deep

import (
	"math"

	"github.com/scampweb/scampweb/modem"
)

// A ghost is a true copy of a station's words in the wrong place: at a harmonic, a sideband
// or an intermodulation product, or one tone of FSK read as on-off keying. Its bits are the
// station's own, or their complement, at the same instants, and that gives it away.
const (
	ghostRatio     = 3.0  // a separate ghost is at least this much weaker
	ghostAgreement = 0.8  // of the bits of the words, from -1 to 1
	leastBalance   = 0.08 // of the weaker tone to the stronger, where it could be on-off keying
)

// haunts reports whether the words ahead of t are those of a better track.
func (t *track) haunts(other *track) bool {
	if other == t || other.state == dropped || other.timing.bitSamples != t.timing.bitSamples || len(other.bits.llr) == 0 {
		return false
	}
	overlaps := math.Abs(t.frequency()-other.frequency()) < t.timing.halfWidth()+other.timing.halfWidth()
	switch {
	case overlaps && other.isStation():
	case overlaps && other.timing.tones > t.timing.tones && !other.lopsided() && other.strength() > t.strength():
	case other.strength() > ghostRatio*t.strength():
	default:
		return false
	}
	return math.Abs(t.agreement(&other.bits)) > ghostAgreement
}

// lopsided reports whether an FSK track has in truth only one tone.
func (t *track) lopsided() bool {
	return t.timing.tones == 2 && min(t.level[0], t.level[1]) < leastBalance*max(t.level[0], t.level[1])
}

// agreement compares the frames of the words ahead with another track's bits at the same times.
func (t *track) agreement(other *softBits) float64 {
	var sum, size float64
	bits := 0
	for _, s := range t.ahead.segments {
		if !s.printable() {
			continue
		}
		frame := t.dialect().Frame(s.word)
		for k := s.from; k < s.to; k++ {
			at := other.nearest(t.bits.edges[k])
			if at == len(other.llr) || math.Abs(other.edges[at]-t.bits.edges[k]) > 0.5 {
				continue
			}
			mean := expected(other.llr[at])
			sum += mean * float64(int(frame>>(frameBits-1-(k-s.from)%frameBits)&1)*2-1)
			size += math.Abs(mean)
			bits++
		}
	}
	if size < frameBits/3 || size < float64(bits)/4 {
		return 0
	}
	return sum / size
}

func (t *track) dialect() modem.Dialect {
	if t.fldigiLean() > 0 {
		return modem.Fldigi
	}
	return modem.Standard
}
