package block

import (
	"math"
	"math/bits"
)

// Amplitude converts dB to a ratio of amplitudes.
func Amplitude(dB float64) float64 {
	return math.Pow(10, dB/20)
}

// SampleCount converts a time to the nearest number of samples.
func SampleCount(seconds float64, rate int) int {
	return int(math.Round(seconds * float64(rate)))
}

// Smoothing is the k in y += k·(x-y) that gives a time constant in seconds.
func Smoothing(seconds, stepsPerSecond float64) float64 {
	return -math.Expm1(-1 / (seconds * stepsPerSecond))
}

// PowerOfTwo is the least power of two that is at least n.
func PowerOfTwo(n int) int {
	return 1 << bits.Len(uint(max(n, 1)-1))
}

// Decibels converts a ratio of powers to dB.
func Decibels(power float64) float64 {
	return 10 / math.Ln10 * math.Log(power)
}
