package cfir_test

import (
	"fmt"
	"log"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scampweb/scampweb/dsp/cfir"
	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/dsp/response"
	"github.com/scampweb/scampweb/internal/testenv"
)

// cicGain is in dB, from the CIC's own impulse response: each stage is a moving sum.
func cicGain(cfg cfir.Config, hz float64) float64 {
	length := cfg.Factor * cfg.CombDelay
	return float64(cfg.Stages) * lab.ToneLevel(slices.Repeat([]complex128{1}, length), cfg.CICRate*cfg.Factor, hz)
}

func ripple(cfg cfir.Config, curve *response.Curve) float64 {
	var gains []float64
	for hz := -cfg.Cutoff; hz <= cfg.Cutoff; hz += cfg.Cutoff / 40 {
		gains = append(gains, curve.Gain(hz)+cicGain(cfg, hz))
	}
	return slices.Max(gains) - slices.Min(gains)
}

func TestAgainstWDSP(t *testing.T) {
	curve := lab.Must(response.Measure(lab.Must(cfir.New(cfir.Config{Rate: 96000, CICRate: 192000})), 96000, 0.03))
	gains, stopband := []float64{curve.Gain(0), curve.Gain(10000), curve.Gain(19000)}, math.Inf(-1)
	for hz := 20500.0; hz < 48000; hz += 7 + (hz-20500)/100 {
		stopband = max(stopband, curve.Gain(hz))
	}
	flatness := ripple(cfir.Config{CICRate: 192000, Stages: 5, Factor: 640, CombDelay: 1, Cutoff: 20000}, curve)
	lab.Report(t, "CFIR-gains", gains...)
	lab.Report(t, "CFIR-ripple", flatness)
	lab.Report(t, "CFIR-stopband", stopband)
	assert.InDeltaSlice(t, []float64{-0.78, -0.58, -0.07}, gains, 0.01)
	assert.Less(t, flatness, 0.002)
	assert.Less(t, stopband, -116.0)
}

func TestAnotherCICAfterAChangeOfSettings(t *testing.T) {
	cfg := cfir.Config{Rate: 48000, CICRate: 48000, Stages: 3, Factor: 8, CombDelay: 2, Cutoff: 9000}
	filter := lab.Must(cfir.New(cfir.Config{Rate: 48000}))
	assert.NoError(t, filter.Configure(cfg))
	curve := lab.Must(response.Measure(filter, 48000, 0.03))
	assert.Less(t, ripple(cfg, curve), 0.002)
	assert.InDelta(t, filter.Delay(), curve.Delay(1000), 1e-6)
	buf := lab.Noise(1, 999, 0)
	assert.Empty(t, testenv.Allocations(t, 3, func() { filter.Process(buf) }))
}

func TestBadSettingsAreRefused(t *testing.T) {
	lab.Refuses(t, cfir.New, map[string]cfir.Config{
		"CFIR rate": {}, "CIC rate": {Rate: 8000, CICRate: 1}, "stages": {Rate: 8000, Stages: 9}, "factor": {Rate: 8000, Factor: 1},
		"comb delay": {Rate: 8000, CombDelay: 3}, "cutoff": {Rate: 8000, Cutoff: 4001}, "length": {Rate: 8000, Taps: 5},
	})
}

func Example() {
	filter, err := cfir.New(cfir.Config{Rate: 96000, CICRate: 192000})
	if err != nil {
		log.Fatal(err)
	}
	steady := slices.Repeat([]complex128{1}, 4000)
	filter.Process(steady)
	fmt.Printf("%.3f at the centre, where the CIC loses least\n", real(steady[3999]))
	// Output: 0.914 at the centre, where the CIC loses least
}
