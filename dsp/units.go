package dsp

import (
	"math"
	"math/bits"
)

// amplitude converts dB to a ratio of amplitudes.
func amplitude(dB float64) float64 {
	return math.Pow(10, dB/20)
}

// sampleCount converts a time to the nearest number of samples.
func sampleCount(seconds float64, rate int) int {
	return int(math.Round(seconds * float64(rate)))
}

// smoothing is the k in y += k·(x-y) that gives a time constant in seconds.
func smoothing(seconds, stepsPerSecond float64) float64 {
	return -math.Expm1(-1 / (seconds * stepsPerSecond))
}

// powerOfTwo is the least power of two that is at least n.
func powerOfTwo(n int) int {
	return 1 << bits.Len(uint(max(n, 1)-1))
}
