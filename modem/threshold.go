package modem

// longestRun is the most equal bits in a row that frames can hold.
const longestRun = 5

// A threshold finds the level that parts marks from spaces, from the bits decided so far.
type threshold struct {
	onOff bool

	mark, space int32 // mean magnitudes, with levelFraction bits of fraction
	level       int16
	last        bool
	run         uint8
}

const levelFraction = 4

// soft returns how far the magnitudes lean towards the upper tone, or towards key down.
func (t *threshold) soft(upper, lower uint16) int16 {
	if t.onOff {
		return int16(upper) - t.level
	}
	return int16((int32(upper) - int32(lower) - int32(t.level)) / 2)
}

// learn takes the magnitudes at the end of a bit.
func (t *threshold) learn(upper, lower uint16, bit bool) {
	if bit != t.last {
		t.last, t.run = bit, 0
	}
	t.run = min(t.run+1, longestRun+2)
	if t.onOff {
		t.learnOnOff(int32(upper)<<levelFraction, bit)
	} else {
		t.learnBalance(int32(upper)<<levelFraction, int32(lower)<<levelFraction, bit)
	}
}

func (t *threshold) learnOnOff(magnitude int32, bit bool) {
	switch {
	case bit && magnitude > 2*t.mark: // a stronger station
		t.mark = magnitude
	case bit:
		approach(&t.mark, magnitude, 3)
	case t.run > longestRun+1: // the station has gone or faded
		t.mark -= t.mark >> 2
		fallthrough
	default:
		approach(&t.space, magnitude, 3)
	}
	// Noise lifts a magnitude of zero more than that of a tone, so the best level is below midway.
	t.level = int16((t.mark>>1 + t.space>>2) >> levelFraction)
}

// learnBalance offsets a difference in the strength of the two tones.
func (t *threshold) learnBalance(upper, lower int32, bit bool) {
	switch {
	case t.run > longestRun: // a carrier says nothing of the other tone
		t.mark, t.space = t.mark>>1, t.space>>1
	case bit:
		approach(&t.mark, upper, 4)
	default:
		approach(&t.space, lower, 4)
	}
	t.level = int16((t.mark - t.space) >> (levelFraction + 1))
}

// approach moves a mean that spans 2^memory values towards a new one.
//
//go:noinline
func approach(mean *int32, value int32, memory uint8) { *mean += (value - *mean) >> (memory % 8) }
