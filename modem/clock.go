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
}

const eyeMemory = 5 // the mean spans 2^eyeMemory bits

// tick takes a soft decision's size, and reports whether a bit ends here.
func (c *bitClock) tick(size uint16) bool {
	c.phase = c.ahead(1)
	c.eye[c.phase] += uint32(size) - c.eye[c.phase]>>eyeMemory
	if c.countdown > 1 {
		c.countdown--
		return false
	}
	c.countdown = c.phases
	// Compare whole sides of the eye, which is steadier than its flat top.
	// The later phases are a bit older, which does not matter once the level is steady.
	earlier := c.eye[c.ahead(c.phases-1)] + c.eye[c.ahead(c.phases-2)] + c.eye[c.ahead(c.phases-3)]
	later := c.eye[c.ahead(1)] + c.eye[c.ahead(2)] + c.eye[c.ahead(3)]
	if later > earlier+earlier>>3 {
		c.countdown++
	} else if earlier > later+later>>3 {
		c.countdown--
	}
	return true
}

// align makes a bit end a whole bit after the tick that is age ticks old.
func (c *bitClock) align(age uint8) { c.countdown = c.phases - age }

// opening returns the eye at the current phase.
func (c *bitClock) opening() uint32 { return c.eye[c.phase] }

func (c *bitClock) ahead(ticks uint8) uint8 {
	phase := c.phase + ticks
	if phase >= c.phases {
		phase -= c.phases
	}
	return phase
}
