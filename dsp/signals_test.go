package dsp_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/scampweb/scampweb/dsp"
)

// enough is the rejection, in dB, that counts as a match for anything beyond it.
const enough = 110

// enoughRipple is the ripple, in dB, of an error that far down.
var enoughRipple = decibels(1 + fromDecibels(-enough))

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func decibels(amplitude float64) float64 { return 20 * math.Log10(amplitude) }
func fromDecibels(dB float64) float64    { return math.Pow(10, dB/20) }
func level(x complex128) float64         { return decibels(cmplx.Abs(x)) }
func samplesIn(seconds float64, rate int) int {
	return int(math.Round(seconds * float64(rate)))
}

func turn(turns float64) complex128 { return cmplx.Rect(1, 2*math.Pi*turns) }

func tone(rate int, hz, dBFS, seconds float64) []complex128 {
	out, amplitude := make([]complex128, samplesIn(seconds, rate)), fromDecibels(dBFS)
	for i := range out {
		out[i] = cmplx.Rect(amplitude, 2*math.Pi*hz*float64(i)/float64(rate))
	}
	return out
}

func noise(seed uint64, n int, dBFS float64) []complex128 {
	random, sigma := rand.New(rand.NewPCG(seed, 1)), fromDecibels(dBFS)/math.Sqrt2
	out := make([]complex128, n)
	for i := range out {
		out[i] = complex(sigma*random.NormFloat64(), sigma*random.NormFloat64())
	}
	return out
}

func sum(a, b []complex128) []complex128 {
	out := slices.Clone(a)
	for i, x := range b {
		out[i] += x
	}
	return out
}

func audio(signal []complex128) []float32 {
	out := make([]float32, len(signal))
	for i, x := range signal {
		out[i] = float32(real(x))
	}
	return out
}

func widen(signal []float32) []complex128 {
	out := make([]complex128, len(signal))
	for i, x := range signal {
		out[i] = complex(float64(x), 0)
	}
	return out
}

// through returns a processed copy of signal.
func through(block interface{ Process([]complex128) }, signal []complex128) []complex128 {
	out := slices.Clone(signal)
	block.Process(out)
	return out
}

// transform is the Fourier transform of signal at one frequency.
func transform(signal []complex128, rate int, hz float64) complex128 {
	var total complex128
	oscillator, step := complex(1, 0), turn(-hz/float64(rate))
	for _, x := range signal {
		total += x * oscillator
		oscillator *= step
	}
	return total
}

// toneLevel is the level in dBFS of the part of signal that is a steady tone.
func toneLevel(signal []complex128, rate int, hz float64) float64 {
	return level(transform(signal, rate, hz)) - decibels(float64(len(signal)))
}

func peakLevel(signal []complex128) float64 {
	peak := 0.0
	for _, x := range signal {
		peak = max(peak, cmplx.Abs(x))
	}
	return decibels(peak)
}

func worstError(got, want []complex128) float64 {
	worst := 0.0
	for i := range got {
		worst = max(worst, cmplx.Abs(got[i]-want[i]))
	}
	return decibels(worst)
}

// crossing finds where gain passes dB, between a frequency below and one above it.
func crossing(gain func(hz float64) float64, dB, below, above float64) float64 {
	for math.Abs(above-below) > 0.05 {
		if middle := (below + above) / 2; gain(middle) < dB {
			below = middle
		} else {
			above = middle
		}
	}
	return above
}

// sideband is the filter that WDSP's figures were measured with.
func sideband() dsp.BandpassConfig {
	return dsp.BandpassConfig{Rate: 48000, Low: 300, High: 2700}
}
