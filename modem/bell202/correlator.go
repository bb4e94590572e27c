package bell202

import "math"

const (
	// Taps is the correlator's length: the whole samples in one bit.
	Taps = Rate / Baud
	// MaxSample is the largest input; a Correlator clips at ±MaxSample.
	MaxSample = 1 << 26

	templateBits = 14 // after the binary point
)

// A template holds one tap's sine and cosine of each tone.
type template [2]struct{ sine, cosine int64 }

var templates = func() (all [Taps]template) {
	for n := range all {
		for tone, hz := range toneHz {
			sine, cosine := math.Sincos(2 * math.Pi * hz * float64(n) / Rate)
			all[n][tone].sine = int64(math.Round(sine * (1 << templateBits)))
			all[n][tone].cosine = int64(math.Round(cosine * (1 << templateBits)))
		}
	}
	return all
}()

// A Correlator multiplies the last bit of audio by the sine and the cosine of each tone, in
// integers. The sliding sums of dsp/fixed do not fit: they need a window of whole periods,
// which for these tones is six bits. The zero value is ready to use.
type Correlator struct {
	window [Taps]int32 // oldest first
}

// Push takes a sample and returns the energy of each tone. The greater is the tone being sent.
// A steady tone of amplitude a gives about (a × Taps/2)².
func (c *Correlator) Push(sample int32) (markEnergy, spaceEnergy int64) {
	w := &c.window
	w[0], w[1], w[2], w[3], w[4], w[5] = w[1], w[2], w[3], w[4], w[5], min(max(sample, -MaxSample), MaxSample)
	var markSine, markCosine, spaceSine, spaceCosine int64
	for n := range w {
		x, t := int64(w[n]), &templates[n]
		markSine += x * t[mark].sine
		markCosine += x * t[mark].cosine
		spaceSine += x * t[space].sine
		spaceCosine += x * t[space].cosine
	}
	return squared(markSine) + squared(markCosine), squared(spaceSine) + squared(spaceCosine)
}

func squared(sum int64) int64 {
	sum >>= templateBits
	return sum * sum
}
