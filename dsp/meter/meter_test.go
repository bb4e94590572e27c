package meter_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/dsp/meter"
)

// A transform of 1024 then has bins of 8 Hz.
const rate, size = 8192, 1024

func TestTheMeterReadsPeakAndAverage(t *testing.T) {
	m := lab.Must(meter.New(meter.Config{Rate: rate}))
	assert.InDelta(t, meter.Floor, m.Level().Peak, 1e-9)
	m.Write(lab.Sum(lab.Tone(rate, 512, -20, 1), lab.Tone(rate, 1024, -20, 1)))
	assert.InDeltaSlice(t, []float64{-14, -17}, []float64{m.Level().Peak, m.Level().Average}, 0.1)
	m.Write(make([]complex128, rate/10))
	assert.InDeltaSlice(t, []float64{-14 - 4.34, -17 - 4.34}, []float64{m.Level().Peak, m.Level().Average}, 0.1)
}

func TestTheScopeKeepsTheLatestSamples(t *testing.T) {
	s := lab.Must(meter.NewScope(meter.ScopeConfig{Size: 3}))
	s.Write([]complex128{1, 2 + 1i, 3 + 2i, 4 + 3i})
	assert.Equal(t, []float32{2, 3, 4}, s.Trace(nil))
	require.NoError(t, s.Configure(meter.ScopeConfig{Size: 2}))
	assert.Equal(t, []complex128{3 + 2i, 4 + 3i}, s.Phase(nil))
}

func lastRow(cfg meter.PanadapterConfig, in []complex128) (last []float32) {
	cfg.Rate, cfg.Size, cfg.RowRate = rate, size, 8
	lab.Must(meter.NewPanadapter(cfg)).Write(in, func(row []float32) { last = slices.Clone(row) })
	return last
}

func meanPower(row []float32) float64 {
	sum := 0.0
	for _, dB := range row {
		sum += math.Pow(10, float64(dB)/10)
	}
	return 10 * math.Log10(sum/float64(len(row)))
}

func TestAToneShowsAtItsPixelInAnySpan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		low := rapid.Float64Range(-rate/2+1, 2000).Draw(t, "low")
		cfg := meter.PanadapterConfig{
			Rate: rate, Size: size, RowRate: 8, Window: meter.FlatTop, Pixels: rapid.IntRange(50, 3000).Draw(t, "pixels"),
			Low: low, High: low + rapid.Float64Range(100, 2096).Draw(t, "span"),
		}
		pixel := rapid.IntRange(0, cfg.Pixels-1).Draw(t, "pixel")
		row := lastRow(cfg, lab.Tone(rate, lab.Must(meter.NewPanadapter(cfg)).Frequency(pixel), -20, 0.125))
		require.InDelta(t, -20, row[pixel], 0.35)
		require.Less(t, row[(pixel+cfg.Pixels/2)%cfg.Pixels], float32(-90))
	})
}

func TestWindowsHaveTheirPublishedLossAndSidelobes(t *testing.T) {
	for window, want := range map[meter.Window]struct {
		loss, sidelobes float64
		lobe            int // bins either side
	}{
		meter.Rectangular: {3.92, 13, 1}, meter.Hann: {1.42, 31, 2}, meter.Hamming: {1.75, 42, 2}, meter.FlatTop: {0.01, 92, 5},
		meter.BlackmanHarris4: {0.83, 92, 4}, meter.BlackmanHarris7: {0.48, 175, 7}, meter.Kaiser: {0.71, 105, 5},
	} {
		row := lastRow(meter.PanadapterConfig{Window: window}, lab.Tone(rate, 4, 0, 0.125))
		assert.InDelta(t, -want.loss, row[size/2], 0.02, window)
		assert.Less(t, float64(slices.Max(row[size/2+1+want.lobe:])), -want.sidelobes, window)
	}
}

func TestNoiseReadsTheSameThroughEveryWindow(t *testing.T) {
	in := lab.Noise(1, 8*rate, -20)
	for window := range meter.Kaiser + 1 {
		cfg := meter.PanadapterConfig{Window: window, Pixels: 128, Averaging: meter.TimeWindow, Average: 8}
		for _, cfg.Detector = range []meter.Detector{meter.Average, meter.Sample} {
			assert.InDelta(t, -20-10*math.Log10(size), meanPower(lastRow(cfg, in)), 0.25, cfg)
		}
		cfg.Detector, cfg.PerHertz = meter.RMS, true
		assert.InDelta(t, -20-10*math.Log10(rate), meanPower(lastRow(cfg, in)), 0.25, cfg)
	}
}

func TestRosenfellShowsBothASignalAndTheSpreadOfTheNoise(t *testing.T) {
	for _, hz := range []float64{1056, 1120} {
		in := lab.Sum(lab.Tone(rate, hz, -20, 1), lab.Noise(1, rate, -40))
		peak, rosenfell := lastRow(meter.PanadapterConfig{Pixels: 128}, in), lastRow(meter.PanadapterConfig{Pixels: 128, Detector: meter.Rosenfell}, in)
		assert.Equal(t, slices.Max(peak), slices.Max(rosenfell))
		assert.Less(t, slices.Min(rosenfell), slices.Min(peak)-6)
	}
}

func TestEachAveragingAfterAToneDrops(t *testing.T) {
	in := slices.Concat(lab.Tone(rate, 0, -10, 4), lab.Tone(rate, 0, -50, 0.5))
	for averaging, want := range map[meter.Averaging]float64{
		meter.NoAveraging: -50, meter.PeakHold: -10, meter.TimeWindow: -13.01,
		meter.Weighted: -10 - 4.343*0.5, meter.WeightedLog: -50 + 40*math.Exp(-0.5),
	} {
		assert.InDelta(t, want, lastRow(meter.PanadapterConfig{Averaging: averaging, Average: 1}, in)[size/2], 0.01, averaging)
	}
}

func TestBadSettingsAreRefused(t *testing.T) {
	lab.Refuses(t, meter.New, map[string]meter.Config{"rate": {}, "average": {Rate: rate, Average: -1}, "decay": {Rate: rate, Decay: 61}})
	lab.Refuses(t, meter.NewScope, map[string]meter.ScopeConfig{"size": {Size: -1}})
	lab.Refuses(t, meter.NewPanadapter, map[string]meter.PanadapterConfig{
		"rate": {}, "power of two": {Rate: rate, Size: 100}, "row rate": {Rate: rate, RowRate: 101}, "width": {Rate: rate, Pixels: -1},
		"below its high": {Rate: rate, Low: 5}, "high edge is 5000": {Rate: rate, High: 5000}, "window 7": {Rate: rate, Window: 7},
		"beta": {Rate: rate, Beta: math.NaN()}, "detector 5": {Rate: rate, Detector: 5}, "averaging 5": {Rate: rate, Averaging: 5},
	})
}
