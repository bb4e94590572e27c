package dsp_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/scampweb/scampweb/dsp"
)

var slice1500 = dsp.DownconverterConfig{Rate: 8000, Decimation: 8, Frequency: 1500, Passband: 200, Stopband: 800}

func cosine(hz float64) []float32 {
	audio := make([]float32, 4000)
	for n := range audio {
		audio[n] = float32(math.Cos(2 * math.Pi * hz * float64(n) / 8000))
	}
	return audio
}

func TestDownconverterResponse(t *testing.T) {
	d, err := dsp.NewDownconverter(slice1500)
	require.NoError(t, err)
	for hz := 0.0; hz <= 4000; hz += 13 {
		d.Reset()
		out := d.Process(nil, cosine(hz))
		require.Len(t, out, 500)
		if offset := hz - 1500; math.Abs(offset) <= 200 {
			assert.InDelta(t, 1, cmplx.Abs(out[400]), 0.001)
			assert.InDelta(t, offset, cmplx.Phase(out[401]/out[400])/(2*math.Pi)*1000, 0.05)
		} else if math.Abs(offset) >= 800 {
			assert.Less(t, 20*math.Log10(cmplx.Abs(out[400])), -74.0, "%v Hz, with its image", hz)
		}
	}
}

func TestDownconverterIgnoresBlockCuts(t *testing.T) {
	d, err := dsp.NewDownconverter(slice1500)
	require.NoError(t, err)
	audio := cosine(1555)
	whole := d.Process(nil, audio)
	rapid.Check(t, func(t *rapid.T) {
		d.Reset()
		cut := rapid.IntRange(0, len(audio)).Draw(t, "cut")
		require.Equal(t, whole, d.Process(d.Process(nil, audio[:cut]), audio[cut:]))
	})
}

func TestDownconverterRefusesAStopbandInsideThePassband(t *testing.T) {
	cfg := slice1500
	cfg.Stopband = 100
	_, err := dsp.NewDownconverter(cfg)
	assert.ErrorContains(t, err, "stopband")
}
