package deep

import "math"

const (
	blockBits   = 16
	maxBlocks   = maxBits/blockBits + 1
	clockPhases = 4
	rateReach   = 0.007 // the bit clock may be this far off
	rateSteps   = 14    // either way
)

// A bitClock finds where bits begin. Decisions are clearest when the matched filters cover
// whole bits, so their clarity swings once a bit, and the phase of that swing is the clock.
type bitClock struct {
	swing, smooth [maxBlocks]complex128
	phase         [maxBlocks]float64 // bits, unwrapped
	blocks        int
}

// A clarity measures the decision for a bit that would begin at a baseband sample.
type clarity func(sample int) float64

// measure finds the swing in each block of bits. Each is scaled by its block's mean plus
// floor, so that neither a strong stretch nor a faded one has too much say.
func (c *bitClock) measure(samples int, floor float64, at clarity) {
	bits := samples/perBit - 1
	c.blocks = (bits + blockBits - 1) / blockBits
	for block := range c.blocks {
		var sums [clockPhases]float64
		for k := block * blockBits; k < min((block+1)*blockBits, bits); k++ {
			for p := range sums {
				sums[p] += at(k*perBit + p*perBit/clockPhases)
			}
		}
		total := sums[0] + sums[1] + sums[2] + sums[3] + floor*blockBits*clockPhases
		c.swing[block] = complex((sums[0]-sums[2])/total, (sums[1]-sums[3])/total)
	}
}

// follow smooths the swing over a memory in bits, along the bit rate that fits it best.
func (c *bitClock) follow(memory float64) {
	swing, smooth := c.swing[:c.blocks], c.smooth[:c.blocks]
	rate := bestRate(swing)
	back := newChirp(2*math.Pi*rate*blockBits, 0, 0, 1)
	for block := range swing {
		swing[block] *= back.next()
	}
	around(smooth, swing, complex(keeping(memory/blockBits), 0))
	last := 0.0
	for block := range smooth {
		turns := angle(smooth[block]+swing[block]) / (2 * math.Pi)
		last = turns + math.Round(last-turns)
		c.phase[block] = last + rate*blockBits*float64(block)
	}
}

// bestRate returns the clock's error in bits a bit. Most clocks are right, so another rate
// must fit clearly better.
func bestRate(swing []complex128) (best float64) {
	noise := 1e-12
	for block := 1; block < len(swing); block++ {
		noise += power(swing[block]-swing[block-1]) / 2
	}
	bestScore := math.Inf(-1)
	for step := -rateSteps; step <= rateSteps; step++ {
		rate := rateReach * float64(step) / rateSteps
		var sum complex128
		back := newChirp(2*math.Pi*rate*blockBits, 0, 0, 1)
		for _, z := range swing {
			sum += z * back.next()
		}
		score := power(sum) / noise
		if step != 0 {
			score -= 2.5 + 600*math.Abs(rate)
		}
		if score > bestScore {
			best, bestScore = rate, score
		}
	}
	return best
}

// edges appends the start of each whole bit, and the end of the last, in baseband samples.
func (c *bitClock) edges(dst []float64, samples int) []float64 {
	for k := math.Ceil(-c.phase[0]); len(dst) < cap(dst); k++ {
		at := min(max((k+c.phase[0])/blockBits-0.5, 0), float64(c.blocks-1))
		block := int(at)
		phase := c.phase[block] + (at-float64(block))*(c.phase[min(block+1, c.blocks-1)]-c.phase[block])
		edge := max((k+phase)*perBit, 0)
		if edge >= float64(samples) {
			break
		}
		dst = append(dst, edge)
	}
	return dst
}
