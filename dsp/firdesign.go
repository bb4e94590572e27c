package dsp

import (
	"math"
	"math/cmplx"

	"github.com/scampweb/scampweb/internal/fft"
)

// band is a range of frequencies, in cycles a sample.
type band struct {
	low, high float64
}

// without returns what is left of bands when gap is cut out of them.
func without(bands []band, gap band) []band {
	var left []band
	for _, b := range bands {
		if b.low < gap.low {
			left = append(left, band{b.low, min(b.high, gap.low)})
		}
		if b.high > gap.high {
			left = append(left, band{max(b.low, gap.high), b.high})
		}
	}
	return left
}

// linearPhase returns n windowed-sinc taps that pass the bands, and are 6 dB
// down at their edges.
func linearPhase(bands []band, n int, window Window) []complex128 {
	taps := make([]complex128, n)
	for i, weight := range window.taper(n) {
		t := float64(i) - float64(n-1)/2
		for _, b := range bands {
			taps[i] += scale(phasor(t*(b.low+b.high)/2), weight*lowpassAt(t, b.high-b.low))
		}
	}
	return taps
}

const (
	// The cepstrum of a filter with deep nulls dies away slowly, and needs
	// this many times the filter's length not to wrap round.
	cepstrumPadding = 32

	// Nulls are filled to this power (-220 dB), which has a logarithm.
	nullPower = 1e-22
)

// minimumPhase returns the taps with the same magnitude response and the least
// delay, by folding the cepstrum onto positive time.
func minimumPhase(taps []complex128) []complex128 {
	size := powerOfTwo(cepstrumPadding * len(taps))
	plan, work := fft.New(size), make([]complex128, size)
	copy(work, taps)
	plan.ForwardScrambled(work)
	for i, gain := range work {
		work[i] = complex(math.Log(power(gain)+nullPower)/float64(size), 0)
	}
	// The log of power is twice that of magnitude: the doubling that folding needs.
	plan.InverseScrambled(work)
	work[0] /= 2
	work[size/2] /= 2
	clear(work[size/2+1:])
	plan.ForwardScrambled(work)
	for i, logGain := range work {
		work[i] = scale(cmplx.Exp(logGain), 1/float64(size))
	}
	plan.InverseScrambled(work)
	return work[:len(taps)]
}

// meanDelay is the centre of the taps' energy, in samples. That is the group
// delay, averaged over frequency by the power passed.
func meanDelay(taps []complex128) float64 {
	var moment, energy float64
	for i, tap := range taps {
		moment += float64(i) * power(tap)
		energy += power(tap)
	}
	if energy == 0 {
		return 0
	}
	return moment / energy
}
