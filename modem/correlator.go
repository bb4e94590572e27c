package modem

// A correlator looks for the end of a preamble at every phase of the bit, in either
// polarity, so that it needs no clock.
type correlator struct {
	mode   Mode
	phases uint8

	recent, earlier [maxPhases]Frame // the last two frames' worth of bits at each phase
	best            syncMatch
	bestOpening     uint32
	ticksLeft       uint8 // until the best match of this bit is known
}

// A syncMatch is the end of a preamble.
type syncMatch struct {
	evidence int8 // bits: -log2 of the chance that other signals or noise match as well
	inverted bool
	age      uint8 // ticks since it ended
}

// tick takes the bit at one phase and the eye's opening there. A preamble matches at several
// phases in a row; tick reports it once, with the timing of the widest opening.
func (c *correlator) tick(phase uint8, bit bool, opening uint32) (syncMatch, bool) {
	c.earlier[phase] = c.earlier[phase]<<1 | c.recent[phase]>>(FrameBits-1)&1
	c.recent[phase] = c.recent[phase].shiftIn(bit)
	c.best.age++
	if evidence, inverted := c.match(c.earlier[phase], c.recent[phase]); evidence > 0 {
		if c.ticksLeft == 0 {
			c.ticksLeft, c.best, c.bestOpening = c.phases-1, syncMatch{}, 0
		}
		c.best.evidence = max(c.best.evidence, evidence)
		if opening >= c.bestOpening {
			c.best.inverted, c.best.age, c.bestOpening = inverted, 0, opening
		}
	}
	if c.ticksLeft == 0 {
		return syncMatch{}, false
	}
	c.ticksLeft--
	return c.best, c.ticksLeft == 0
}

func (c *correlator) match(earlier, recent Frame) (evidence int8, inverted bool) {
	if evidence = c.matchUpright(earlier, recent); evidence > 0 || c.mode.OnOff() {
		return evidence, false
	}
	return c.matchUpright(^earlier, ^recent), true
}

const (
	loneSyncErrors = 2         // data frames differ from the sync frame in at least four bits
	syncErrors     = 5         // after an init frame
	preambleErrors = 8         // in both frames together
	oldStartMask   = 1<<27 - 1 // 15 marks and the 12 bits after them
	oldStartErrors = 2
)

func (c *correlator) matchUpright(earlier, recent Frame) (evidence int8) {
	errors := recent.distance(SyncFrame)
	if errors <= syncErrors {
		evidence = FrameBits - 4*int8(errors)
		before := min(earlier.distance(InitFrame), earlier.distance(DraftInitFrame), earlier.distance(SyncFrame))
		if errors+before <= preambleErrors {
			return evidence + 8 // no more, since any carrier matches most of an init frame
		}
		if errors <= loneSyncErrors {
			return evidence
		}
	}
	if c.mode.Draft() {
		if errors = (recent & oldStartMask).distance(OldStartFrame & oldStartMask); errors <= oldStartErrors {
			return 22 - 5*int8(errors)
		}
	}
	return 0
}

func (f Frame) shiftIn(bit bool) Frame {
	if bit {
		return f<<1 | 1
	}
	return f << 1
}
