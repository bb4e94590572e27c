package meter

import (
	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/internal/block"
)

// Window is the taper of a [Panadapter]'s transform.
type Window uint8

// The windows, with the level of their highest sidelobe.
const (
	BlackmanHarris4 Window = iota // -92 dB; the default
	BlackmanHarris7               // -180 dB
	Rectangular                   // -13 dB
	Hann                          // -31 dB
	Hamming                       // -43 dB
	FlatTop                       // -93 dB; reads a tone's level rightly between bins
	Kaiser                        // -106 dB at the default beta
)

// weights returns n weights that add up to 1, and their noise bandwidth in bins.
func (w Window) weights(n int, beta float64) (weights []float64, noiseBins float64) {
	weights = w.shape(n+1, beta)[:n]
	sum := 0.0
	for _, weight := range weights {
		sum += weight
	}
	for i := range weights {
		weights[i] /= sum
		noiseBins += float64(n) * weights[i] * weights[i]
	}
	return weights, noiseBins
}

func (w Window) shape(n int, beta float64) []float64 {
	switch w {
	case BlackmanHarris4:
		return dsp.BlackmanHarris4.Taper(n)
	case BlackmanHarris7:
		return dsp.BlackmanHarris7.Taper(n)
	case Rectangular:
		return block.CosineWindow([]float64{1}, n)
	case Hann:
		return block.CosineWindow([]float64{0.5, 0.5}, n)
	case Hamming:
		return block.CosineWindow([]float64{0.54, 0.46}, n)
	case FlatTop:
		return block.CosineWindow([]float64{0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368}, n)
	}
	weights := make([]float64, n)
	for i := range weights {
		weights[i] = block.Kaiser(2*float64(i)/float64(n-1)-1, beta)
	}
	return weights
}
