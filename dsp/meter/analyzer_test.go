package meter_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/dsp/meter"
	"github.com/scampweb/scampweb/internal/testenv"
)

// An analysis is an analyzer and the last row of each view.
type analysis struct {
	*meter.Analyzer
	rows [2][]float32
}

func analyse(cfg meter.AnalyzerConfig, streams ...[]complex128) *analysis {
	cfg.Rate, cfg.Size, cfg.RowRate = rate, size, 8
	a := &analysis{Analyzer: lab.Must(meter.NewAnalyzer(cfg))}
	a.Write(streams, a.keep)
	return a
}

func (a *analysis) keep(view int, row []float32) { a.rows[view] = append(a.rows[view][:0], row...) }

// near is the first view's highest reading within 30 Hz.
func (a *analysis) near(hz float64) float64 {
	highest := math.Inf(-1)
	for pixel, dB := range a.rows[0] {
		if math.Abs(a.Frequency(0, pixel)-hz) < 30 {
			highest = max(highest, float64(dB))
		}
	}
	return highest
}

func tone(hz, dBFS float64) []complex128 { return lab.Tone(rate, hz, dBFS, 0.25) }

func TestEachViewOfOneStreamIsWhatAPanadapterShows(t *testing.T) {
	in := lab.Sum(tone(-1234, -20), lab.Noise(1, rate/4, -50))
	a := analyse(meter.AnalyzerConfig{Views: []meter.View{
		{Pixels: 300},
		{Pixels: 2000, Low: -2000, High: 500, Detector: meter.Average, PerHertz: true, Averaging: meter.Weighted},
	}}, in)
	assert.InDeltaSlice(t, lastRow(meter.PanadapterConfig{Pixels: 300}, in), a.rows[0], 1e-3)
	assert.InDeltaSlice(t, lastRow(meter.PanadapterConfig{
		Pixels: 2000, Low: -2000, High: 500, Detector: meter.Average, PerHertz: true, Averaging: meter.Weighted,
	}, in), a.rows[1], 1e-3)
	streams, keep := [][]complex128{in}, a.keep
	assert.Empty(t, testenv.Allocations(t, 2, func() { a.Write(streams, keep) }))
}

func TestStreamsAreStitchedWithoutTheirEdges(t *testing.T) {
	const band = 14e6
	a := analyse(meter.AnalyzerConfig{
		Window: meter.FlatTop, Trim: 0.1,
		Streams: []meter.Stream{{Centre: band}, {Centre: band + 6503, Mirrored: true}, {Centre: band + 12000, Real: true}},
	}, lab.Sum(tone(-3000, -10), tone(-4000, 0)), tone(1000, -20), lab.Widen(lab.Audio(tone(2000, -30))))
	assert.InDeltaSlice(t, []float64{-10, -20, -30}, []float64{a.near(band - 3000), a.near(band + 5503), a.near(band + 14000)}, 0.05)
	assert.InDelta(t, band-0.4*rate, a.Frequency(0, 0), 10)
	assert.InDelta(t, meter.Floor, a.near(band+11000), 1e-3, "a gap")
	assert.Less(t, a.near(band+7503), -100.0)
}

func TestASpurThatMovesWithTheOscillatorIsRemoved(t *testing.T) {
	const shift = 403.7
	spur := tone(1500, -10)
	both := analyse(meter.AnalyzerConfig{Streams: []meter.Stream{{}, {Centre: shift}}}, lab.Sum(tone(1003, -40), spur), lab.Sum(tone(1003-shift, -40), spur))
	assert.InDelta(t, analyse(meter.AnalyzerConfig{}, tone(1003, -40)).near(1003), both.near(1003), 0.01)
	assert.Less(t, max(both.near(1500), both.near(1500+shift)), -100.0)
}

func TestCalibrationIsSmoothThroughItsPoints(t *testing.T) {
	slope := func(hz float64) float64 { return 10 * math.Sin(math.Pi*hz/3000) }
	cfg := meter.AnalyzerConfig{Window: meter.FlatTop}
	for _, hz := range []float64{3000, 0, 400, 1000, 1500, 2100, 2500} {
		cfg.Calibration = append(cfg.Calibration, meter.Correction{Frequency: hz, Gain: 3 + slope(hz)})
	}
	for hz, want := range map[float64]float64{-1000: 0, 400: slope(400), 1248: slope(1248), 1800: slope(1800), 3504: 0} {
		level, _ := analyse(cfg, tone(hz, -23)).Marker()
		assert.InDelta(t, -20+want, level, 0.03, hz)
	}
}

func TestTheMarkerHoldsTheStrongestBinOfItsBand(t *testing.T) {
	a := analyse(meter.AnalyzerConfig{Marker: meter.Marker{Low: -3000, High: -300, Decay: 0.5}}, lab.Sum(tone(-800, -30), tone(800, 0)))
	a.Write([][]complex128{make([]complex128, rate/2)}, a.keep)
	level, hz := a.Marker()
	assert.InDeltaSlice(t, []float64{-30 - 4.34, -800}, []float64{level, hz}, 0.01)
	a.Reset()
	level, _ = a.Marker()
	assert.InDelta(t, meter.Floor, level, 1e-9)
}

func TestANewViewKeepsTheInput(t *testing.T) {
	a := analyse(meter.AnalyzerConfig{}, tone(800, -20))
	require.NoError(t, a.Configure(meter.AnalyzerConfig{Rate: rate, Size: size, RowRate: 64, Views: []meter.View{{Low: 700, High: 900}}}))
	a.Write([][]complex128{tone(800, -20)[:rate/64]}, a.keep)
	assert.InDelta(t, -20, slices.Max(a.rows[0]), 0.05)
	assert.Panics(t, func() { a.Write([][]complex128{nil, nil}, a.keep) })
}

func TestBadAnalyzerSettingsAreRefused(t *testing.T) {
	lab.Refuses(t, meter.NewAnalyzer, map[string]meter.AnalyzerConfig{
		"rate": {}, "power of two": {Rate: rate, Size: 100}, "trim": {Rate: rate, Trim: 0.5}, "streams": {Rate: rate, Streams: make([]meter.Stream, 17)},
		"centre": {Rate: rate, Streams: []meter.Stream{{Centre: math.NaN()}}}, "span": {Rate: rate, Streams: []meter.Stream{{}, {Centre: 1e9}}},
		"view's high edge": {Rate: rate, Views: []meter.View{{High: rate}}}, "detector": {Rate: rate, Views: []meter.View{{}, {Detector: 9}}},
		"marker's low": {Rate: rate, Marker: meter.Marker{Low: 5}}, "two points": {Rate: rate, Calibration: make([]meter.Correction, 2)},
	})
}
