package filter_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scampweb/scampweb/dsp/filter"
	"github.com/scampweb/scampweb/dsp/internal/lab"
)

const rate = 48000

// response returns a filter's gain in dB, as a function of frequency.
func response(f interface{ Process([]complex128) }) func(hz float64) float64 {
	impulse := make([]complex128, rate/2)
	impulse[0] = 1
	f.Process(impulse)
	return func(hz float64) float64 { return lab.Level(lab.Transform(impulse, rate, hz)) }
}

func TestTheEqualizerRunsStraightBetweenItsPoints(t *testing.T) {
	points := []filter.Point{{Frequency: 3000, Gain: -12}, {Frequency: 1000, Gain: 0}, {Frequency: 2000, Gain: 6}}
	for _, minimum := range []bool{false, true} {
		cfg := filter.EqualizerConfig{Rate: rate, Points: points, Preamp: 3, MinimumPhase: minimum}
		gain := response(lab.Must(filter.NewEqualizer(cfg)))
		for hz, want := range map[float64]float64{0: 3, 500: 3, 1500: 6, -1500: 6, 2000: 9, 2500: 0, 3000: -9, 20000: -9} {
			assert.InDelta(t, want, gain(hz), 0.3, hz)
		}
		cfg.RollOff = true
		gain = response(lab.Must(filter.NewEqualizer(cfg)))
		assert.InDeltaSlice(t, []float64{3 - 24.1, 6, -9 - 24.1}, []float64{gain(500), gain(1500), gain(6000)}, 0.3)
	}
	assert.Equal(t, 3000.0, points[0].Frequency, "the caller's points keep their order")
}

func TestAFlatEqualizerOnlyDelays(t *testing.T) {
	in := lab.Noise(1, 5000, -10)
	assert.Less(t, lab.WorstError(lab.Aligned(lab.Must(filter.NewEqualizer(filter.EqualizerConfig{Rate: rate})), in, rate), in), -200.0)
}

func TestAPeakHasItsFrequencyWidthAndGain(t *testing.T) {
	for given, want := range map[filter.Peak]filter.Peak{
		{}:                                   {Frequency: 600, Width: 100},
		{Frequency: 800, Width: 25, Gain: 6}: {Frequency: 800, Width: 25, Gain: 6},
	} {
		gain := response(lab.Must(filter.NewPeaking(filter.PeakingConfig{Rate: rate, Peak: given})))
		edge, centre := want.Gain-6.02, want.Frequency
		assert.InDelta(t, want.Gain, gain(centre), 0.01)
		assert.InDelta(t, want.Gain, gain(-centre), 0.01)
		assert.InEpsilon(t, want.Width, lab.Crossing(gain, edge, 2*centre, centre)-lab.Crossing(gain, edge, 1, centre), 0.01)
		assert.Less(t, gain(2*centre), -55.0)
	}
}

func TestTheDollyFilterPassesBothRTTYTones(t *testing.T) {
	gain := response(lab.Must(filter.NewDolly(filter.DollyConfig{Rate: rate})))
	assert.InDeltaSlice(t, []float64{0, 0, -6, -6}, []float64{gain(2125), gain(2295), gain(2125 - 37.5), gain(2295 + 37.5)}, 0.2)
	assert.Less(t, gain(2210), -12.0)
	assert.Less(t, max(gain(1800), gain(2600)), -50.0)
}

func TestBadSettingsAreRefused(t *testing.T) {
	lab.Refuses(t, filter.NewEqualizer, map[string]filter.EqualizerConfig{
		"rate": {}, "preamp": {Rate: rate, Preamp: 41}, "length": {Rate: rate, Taps: 3}, "window 2": {Rate: rate, Window: 2},
		"frequency is 30000": {Rate: rate, Points: []filter.Point{{Frequency: 30000}}},
		"gain is NaN":        {Rate: rate, Points: []filter.Point{{Gain: math.NaN()}}},
	})
	lab.Refuses(t, filter.NewPeaking, map[string]filter.PeakingConfig{
		"rate": {}, "frequency is 600": {Rate: 1000}, "width": {Rate: rate, Peak: filter.Peak{Width: 1}}, "gain": {Rate: rate, Peak: filter.Peak{Gain: 99}},
	})
	lab.Refuses(t, filter.NewDolly, map[string]filter.DollyConfig{"number of peaks": {Rate: rate, Peaks: make([]filter.Peak, 17)}})
}
