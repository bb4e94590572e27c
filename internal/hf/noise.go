// Package hf simulates a short-wave radio path.
package hf

import (
	"math"
	"math/rand/v2"
)

// ReferenceBandwidth is the bandwidth in which an SNR counts the noise, in Hz.
const ReferenceBandwidth = 2500

// Noise is a seeded source of white Gaussian noise.
type Noise struct{ random *rand.Rand }

// NewNoise returns a source that gives the same samples for the same seed.
func NewNoise(seed uint64) *Noise { return &Noise{rand.New(rand.NewPCG(seed, 1))} }

// Add adds noise with the standard deviation sigma to buf.
func (n *Noise) Add(buf []float32, sigma float64) {
	for i := range buf {
		buf[i] += float32(sigma * n.random.NormFloat64())
	}
}

// Sigma returns the standard deviation of the white noise in which a tone of this peak
// amplitude has the given SNR.
func Sigma(amplitude, snrDB float64, rate int) float64 {
	noiseInReference := amplitude * amplitude / 2 / math.Pow(10, snrDB/10)
	return math.Sqrt(noiseInReference * float64(rate) / 2 / ReferenceBandwidth)
}
