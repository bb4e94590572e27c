package dsp

import (
	"math"

	"github.com/scampweb/scampweb/dsp/internal/block"
)

// Window is a taper, which trades sharpness for depth in a filter or spectrum.
type Window uint8

const (
	// BlackmanHarris4 has four terms and sidelobes 92 dB down. It is the default.
	BlackmanHarris4 Window = iota
	// BlackmanHarris7 has seven terms and sidelobes 180 dB down. It is 40% wider.
	BlackmanHarris7
)

var windows = [...]struct {
	cosines   []float64 // weights of cos(kπx), for x from -1 to 1
	notchBins float64   // narrowest notch that is 100 dB deep, in units of rate/taps
}{
	BlackmanHarris4: {[]float64{0.35875, 0.48829, 0.14128, 0.01168}, 8.53},
	BlackmanHarris7: {[]float64{
		0.27105140069342, 0.43329793923448, 0.21812299954311, 0.06592544638803,
		0.01081174209837, 0.00077658482522, 0.00001388721735,
	}, 11.73},
}

func (w Window) check(name string) error {
	return block.CheckChoice(name+" window", w, BlackmanHarris7)
}

// Taper returns n symmetric weights, which reach 1 in the middle. The window must be a known one.
func (w Window) Taper(n int) []float64 {
	return block.CosineWindow(windows[w].cosines, n)
}

// averaging returns n weights that add up to 1, so that a complex tone keeps
// its amplitude in a transform.
func (w Window) averaging(n int) []float64 {
	weights, sum := w.Taper(n), 0.0
	for _, weight := range weights {
		sum += weight
	}
	for i := range weights {
		weights[i] /= sum
	}
	return weights
}

// lowpassAt is the ideal lowpass's impulse response at t samples from its
// centre. The width counts both sides of zero, in cycles a sample.
func lowpassAt(t, width float64) float64 {
	if t == 0 {
		return width
	}
	return math.Sin(math.Pi*width*t) / (math.Pi * t)
}
