package modem

// maxPhases is the most times in one bit that the receiver reads the filter bank.
const maxPhases = 10

// A bitClock finds the instant at which the sliding sums cover exactly one bit: there the
// soft decisions lie, on average, farthest from the threshold.
type bitClock struct {
	phases uint8 // ticks in a bit

	phase     uint8
	countdown uint8             // ticks to the next decision
	eye       [maxPhases]uint32 // 2^eyeMemory × the mean of |soft| at each phase
	recent    uint32            // 2^recentMemory × the mean of |soft| at the last decisions
}

// A mean spans 2^memory bits.
const (
	eyeMemory    = 5
	recentMemory = 2
)

// tick takes a soft decision's size, and reports whether a bit ends here.
func (c *bitClock) tick(size uint16) bool {
	c.phase = c.ahead(1)
	c.eye[c.phase] += uint32(size) - c.eye[c.phase]>>eyeMemory
	if c.countdown > 1 {
		c.countdown--
		return false
	}
	c.countdown = c.phases
	c.recent += uint32(size) - c.recent>>recentMemory
	// Compare whole sides of the eye, which is steadier than its flat top.
	earlier, later := c.side(c.phases-sideTicks), c.side(1)
	if clearlyAbove(later, earlier) {
		c.countdown++
	} else if clearlyAbove(earlier, later) {
		c.countdown--
	}
	return true
}

const sideTicks = 3

// side sums the eye from some ticks ahead.
func (c *bitClock) side(ahead uint8) (sum uint32) {
	for i := range uint8(sideTicks) {
		sum += c.eye[c.ahead(ahead+i)]
	}
	return sum
}

func clearlyAbove(a, b uint32) bool { return a > b+b>>3 }

// align takes it that a bit ended age ticks ago, and forgets any earlier station's timing.
func (c *bitClock) align(age uint8) {
	c.countdown = c.phases - age
	height := c.recent << (eyeMemory - recentMemory)
	slope := -(height >> 3)
	for after := range c.phases {
		c.eye[c.ahead((after+c.countdown)%c.phases)] = height
		if after == c.phases/2 {
			slope = -slope
		}
		height += slope
	}
}

func (c *bitClock) ahead(ticks uint8) uint8 {
	phase := c.phase + ticks
	if phase >= c.phases {
		phase -= c.phases
	}
	return phase
}
