package eer_test

import (
	"fmt"
	"log"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/scampweb/scampweb/dsp/eer"
	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/internal/testenv"
)

const rate, latency = 48000, 15

func split(cfg eer.Config, in []complex128) (first, second []complex128) {
	cfg.Rate, first = rate, slices.Clone(in)
	return first, lab.Must(eer.New(cfg)).Process(nil, first)
}

func TestMagnitudeTimesPhaseIsTheSignal(t *testing.T) {
	in := lab.Noise(1, 2000, -12)
	first, phase := split(eer.Config{}, in)
	_, envelope := split(eer.Config{Part: eer.Envelope}, in)
	assert.Equal(t, in[:len(in)-latency], first[latency:])
	worst := 0.0
	for i, x := range first {
		worst = max(worst, cmplx.Abs(envelope[i]*phase[i]-x))
		require.InDelta(t, 1, cmplx.Abs(phase[i]), 1e-15)
		require.Zero(t, imag(envelope[i]))
	}
	lab.Report(t, "EER-error", worst)
	assert.Less(t, worst, 2e-16)
}

func TestSilenceKeepsTheLastPhase(t *testing.T) {
	_, phase := split(eer.Config{}, append([]complex128{0, 0.5i, 0, cmplx.NaN()}, make([]complex128, latency)...))
	assert.Equal(t, []complex128{1, 1i, 1i, 1i}, phase[latency:])
}

func TestFiveMicrosecondsAgainstWDSP(t *testing.T) {
	first, second := split(eer.Config{Part: eer.Whole, Second: eer.Output{Delay: 5e-6}}, lab.Tone(rate, 1000, 0, 0.01))
	microseconds := 1e6 * cmplx.Phase(first[400]/second[400]) / (2 * math.Pi * 1000)
	lab.Report(t, "EER-delay", microseconds)
	assert.InDelta(t, 5, microseconds, 0.002)
}

func TestEachOutputHasItsGainAndDelay(t *testing.T) {
	output := rapid.Custom(func(t *rapid.T) eer.Output {
		return eer.Output{Gain: rapid.Float64Range(-20, 20).Draw(t, "gain"), Delay: rapid.Float64Range(0, 0.001).Draw(t, "delay")}
	})
	rapid.Check(t, func(t *rapid.T) {
		cfg, hz := eer.Config{Part: eer.Whole, First: output.Draw(t, "first"), Second: output.Draw(t, "second")}, rapid.Float64Range(-18000, 18000).Draw(t, "Hz")
		in := lab.Tone(rate, hz, 0, 0.003)
		first, second := split(cfg, in)
		for o, got := range map[*eer.Output][]complex128{&cfg.First: first, &cfg.Second: second} {
			want := in[100] * lab.Turn(-hz*o.Delay) * complex(lab.FromDecibels(o.Gain), 0)
			require.Less(t, lab.Level(got[100+latency]-want), o.Gain-95)
		}
	})
}

func TestAChangeMakesNoClickAndNothingAllocates(t *testing.T) {
	s, first := lab.Must(eer.New(eer.Config{Rate: rate})), lab.Tone(rate, 20, -6, 0.1)
	second := s.Process(make([]complex128, 0, len(first)), first[:1000])
	require.NoError(t, s.Configure(eer.Config{Rate: rate, Part: eer.Envelope, First: eer.Output{Gain: -20, Delay: 0.001}}))
	second = s.Process(second, first[1000:])
	assert.Less(t, max(lab.Corner(first[100:]), lab.Corner(second[100:])), -80.0)
	assert.InDeltaSlice(t, []float64{-26, -6}, []float64{lab.Level(first[4000]), lab.Level(second[4000])}, 0.01)
	assert.Empty(t, testenv.Allocations(t, 3, func() { s.Process(second[:0], first) }))
	s.Reset()
	assert.Equal(t, []complex128{0}, s.Process(nil, []complex128{1}))
}

func TestBadSettingsAreRefused(t *testing.T) {
	lab.Refuses(t, eer.New, map[string]eer.Config{
		"rate": {}, "part 3": {Rate: rate, Part: 3}, "gain": {Rate: rate, First: eer.Output{Gain: 41}}, "delay": {Rate: rate, Second: eer.Output{Delay: -1}},
	})
}

func Example() {
	splitter, err := eer.New(eer.Config{Rate: 48000, Part: eer.Envelope, First: eer.Output{Delay: 5e-6}})
	if err != nil {
		log.Fatal(err)
	}
	drive := slices.Repeat([]complex128{0.3 + 0.4i}, 100)
	supply := splitter.Process(nil, drive)
	fmt.Printf("%.2f %.2f\n", drive[99], supply[99])
	// Output: (0.30+0.40i) (0.50+0.00i)
}
