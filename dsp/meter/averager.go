package meter

import (
	"math"

	"github.com/scampweb/scampweb/dsp/internal/block"
)

// Averaging is how a [Panadapter] combines each row with those before it.
type Averaging uint8

// The kinds of averaging.
const (
	NoAveraging Averaging = iota
	PeakHold              // the greatest since the last change or reset
	Weighted              // of power, with a time constant
	TimeWindow            // of power, equally over a time
	WeightedLog           // of dB, with a time constant: smooth, but reads noise 2.5 dB low
)

// averager turns rows of power into averaged rows of dB.
type averager struct {
	kind   Averaging
	share  float64     // of each new row
	recent [][]float64 // the rows of a time window
	mean   []float64
	rows   int // heard so far
}

func newAverager(kind Averaging, pixels int, rowsAveraged float64) averager {
	a := averager{kind: kind, share: block.Smoothing(rowsAveraged, 1), mean: make([]float64, pixels)}
	if kind == TimeWindow {
		a.recent = make([][]float64, max(1, int(math.Round(rowsAveraged))))
		for i := range a.recent {
			a.recent[i] = make([]float64, pixels)
		}
	}
	return a
}

func (a *averager) add(dB []float32, powers []float64) {
	if a.kind == TimeWindow {
		copy(a.recent[a.rows%len(a.recent)], powers)
	}
	a.rows++
	share := max(a.share, 1/float64(a.rows))
	for i, power := range powers {
		switch a.kind {
		case WeightedLog:
			a.mean[i] += (block.Decibels(power) - a.mean[i]) * share
			dB[i] = float32(a.mean[i])
			continue
		case Weighted:
			power = (1-share)*a.mean[i] + share*power
		case PeakHold:
			power = max(power, a.mean[i])
		case TimeWindow:
			power = a.windowMean(i)
		}
		a.mean[i], dB[i] = power, float32(block.Decibels(power))
	}
}

// windowMean adds the rows afresh, since a running sum would keep the rounding of a strong signal.
func (a *averager) windowMean(pixel int) float64 {
	rows, sum := a.recent[:min(a.rows, len(a.recent))], 0.0
	for _, row := range rows {
		sum += row[pixel]
	}
	return sum / float64(len(rows))
}

func (a *averager) reset() {
	clear(a.mean)
	a.rows = 0
}
