package modem

import "github.com/scampweb/scampweb/golay"

// A reading is the word nearest to a received frame.
type reading struct {
	word    Word
	errors  uint8 // of the frame's 30 bits
	dialect Dialect
}

const (
	mostErrors = 4 // a complement bit can point out one error more than the Golay code corrects
	unreadable = FrameBits
)

// A corrector reads the frames of one over, and learns its dialect.
type corrector struct {
	fldigiLead int8 // frames that fitted fldigi's dialect better, less those that fitted it worse
}

const settledLead = 3

func (c *corrector) dialect() Dialect {
	if c.fldigiLead > 0 {
		return Fldigi
	}
	return Standard
}

func (c *corrector) learn(r reading) {
	switch {
	case !r.word.showsDialect() || r.errors > 2:
	case r.dialect == Fldigi:
		c.fldigiLead = min(c.fldigiLead+1, 2*settledLead)
	default:
		c.fldigiLead = max(c.fldigiLead-1, -2*settledLead)
	}
}

// read corrects a frame. Where a complement bit disagrees with its neighbour, one of the two
// is wrong, so it tries each.
func (c *corrector) read(f Frame) reading {
	best := reading{errors: unreadable}
	broken := f.brokenPairs()
	if broken.distance(0) > golay.MaxErrors {
		return best
	}
	for flips := broken; ; flips = (flips - 1) & broken {
		code := (f ^ flips).codeWord()
		if c.fldigiLead < settledLead {
			best.improve(f, code, Standard)
		} else {
			best.improve(f, code, Fldigi)
		}
		if c.fldigiLead > -settledLead && best.errors > 0 {
			best.improve(f, code^fldigiFault, Fldigi)
		}
		if flips == 0 || best.errors <= 1 {
			return best
		}
	}
}

func (r *reading) improve(received Frame, code uint32, dialect Dialect) {
	word, _, ok := golay.Decode(code)
	if !ok {
		return
	}
	if errors := received.distance(dialect.Frame(Word(word))); errors <= mostErrors && errors < r.errors {
		*r = reading{Word(word), errors, dialect}
	}
}

// readSlipped corrects a frame in which the clock gained or lost a bit: its start is in head
// and its end in tail, which were cut one bit apart. Only where the two are joined near the
// slip do all six complement bits hold.
func (c *corrector) readSlipped(head, tail Frame) reading {
	best := reading{errors: unreadable}
	joined, differing, tried := head, head^tail, true
	for join := Frame(1); join&(1<<FrameBits) == 0 && best.errors > 0; join <<= 1 {
		if differing&join != 0 {
			joined, tried = joined^join, false
		}
		// A lost bit may itself have been half of a pair.
		if !tried && joined.brokenPairs()&^(join|join>>1) == 0 {
			if r := c.read(joined); r.errors < best.errors {
				best = r
			}
			tried = true
		}
	}
	return best
}
