// Package lab makes and measures signals, for the tests of package dsp and its sub-packages.
package lab

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
)

// Must returns value, and panics on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Decibels converts an amplitude to dB.
func Decibels(amplitude float64) float64 { return 20 * math.Log10(amplitude) }

// FromDecibels converts dB to an amplitude.
func FromDecibels(dB float64) float64 { return math.Pow(10, dB/20) }

// Level is the magnitude in dBFS.
func Level(x complex128) float64 { return Decibels(cmplx.Abs(x)) }

// SamplesIn converts a time to samples.
func SamplesIn(seconds float64, rate int) int {
	return int(math.Round(seconds * float64(rate)))
}

// Turn is exp(2πi·turns).
func Turn(turns float64) complex128 { return cmplx.Rect(1, 2*math.Pi*turns) }

// Tone is a complex tone that starts at phase zero.
func Tone(rate int, hz, dBFS, seconds float64) []complex128 {
	out, amplitude := make([]complex128, SamplesIn(seconds, rate)), FromDecibels(dBFS)
	for i := range out {
		out[i] = cmplx.Rect(amplitude, 2*math.Pi*hz*float64(i)/float64(rate))
	}
	return out
}

// Noise is n samples of white Gaussian noise.
func Noise(seed uint64, n int, dBFS float64) []complex128 {
	random, sigma := rand.New(rand.NewPCG(seed, 1)), FromDecibels(dBFS)/math.Sqrt2
	out := make([]complex128, n)
	for i := range out {
		out[i] = complex(sigma*random.NormFloat64(), sigma*random.NormFloat64())
	}
	return out
}

// Sum adds b to a copy of a.
func Sum(a, b []complex128) []complex128 {
	out := slices.Clone(a)
	for i, x := range b {
		out[i] += x
	}
	return out
}

// Audio is the real part.
func Audio(signal []complex128) []float32 {
	out := make([]float32, len(signal))
	for i, x := range signal {
		out[i] = float32(real(x))
	}
	return out
}

// Widen makes audio complex.
func Widen(signal []float32) []complex128 {
	out := make([]complex128, len(signal))
	for i, x := range signal {
		out[i] = complex(float64(x), 0)
	}
	return out
}

// Through returns a processed copy of signal.
func Through(block interface{ Process([]complex128) }, signal []complex128) []complex128 {
	out := slices.Clone(signal)
	block.Process(out)
	return out
}

// Transform is the Fourier transform of signal at one frequency.
func Transform(signal []complex128, rate int, hz float64) complex128 {
	var total complex128
	oscillator, step := complex(1, 0), Turn(-hz/float64(rate))
	for _, x := range signal {
		total += x * oscillator
		oscillator *= step
	}
	return total
}

// ToneLevel is the level in dBFS of the part of signal that is a steady tone.
func ToneLevel(signal []complex128, rate int, hz float64) float64 {
	return Level(Transform(signal, rate, hz)) - Decibels(float64(len(signal)))
}

// PeakLevel is the greatest magnitude, in dBFS.
func PeakLevel(signal []complex128) float64 {
	peak := 0.0
	for _, x := range signal {
		peak = max(peak, cmplx.Abs(x))
	}
	return Decibels(peak)
}

// WorstError is the greatest difference, in dBFS.
func WorstError(got, want []complex128) float64 {
	worst := 0.0
	for i := range got {
		worst = max(worst, cmplx.Abs(got[i]-want[i]))
	}
	return Decibels(worst)
}

// Crossing finds where gain passes dB, between a frequency below and one above it.
func Crossing(gain func(hz float64) float64, dB, below, above float64) float64 {
	for math.Abs(above-below) > 0.05 {
		if middle := (below + above) / 2; gain(middle) < dB {
			below = middle
		} else {
			above = middle
		}
	}
	return above
}
