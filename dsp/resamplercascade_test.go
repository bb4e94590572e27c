package dsp_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/internal/testenv"
)

var wideConfigs = []dsp.ResamplerConfig{
	{InRate: 2_400_000, OutRate: 8000, Passband: 3500},
	{InRate: 2_400_000, OutRate: 48000},
	{InRate: 2_048_001, OutRate: 12000, Passband: 1000},
	{InRate: 10_000_000, OutRate: 24000, Passband: 8500},
}

func TestAWideInputIsResampledCleanly(t *testing.T) {
	for _, cfg := range wideConfigs {
		r, out := newResamplers(cfg), float64(cfg.OutRate)
		pass, stop := cfg.Passband, out-cfg.Passband
		if pass == 0 {
			pass, stop = 0.4*out, 0.5*out
		}
		for _, hz := range []float64{-pass, 100, pass} {
			fromAudio, fromBaseband, perfect := r.respond(hz)
			assert.Less(t, worstError(fromBaseband, perfect), -100.0, "%+v at %g Hz", cfg, hz)
			assert.Less(t, worstError(fromAudio, widen(audio(perfect))), -100.0, "%+v at %g Hz", cfg, hz)
		}
		between := float64(cfg.InRate) / float64(cfg.InRate/(6*cfg.OutRate)) // the first stage's output rate
		for _, hz := range []float64{stop, between - stop, between - pass, between, 2*between + pass} {
			assert.Less(t, r.gain(hz), -100.0, "%+v at %g Hz", cfg, hz)
		}
	}
}

func TestAWideInputKeepsCountHoweverItIsCut(t *testing.T) {
	in := audio(noise(1, 20000, -10))
	for _, cfg := range wideConfigs {
		r := must(dsp.NewResampler(cfg))
		whole := r.Process(nil, in)
		r.Reset()
		pieces, taken := []float32(nil), 0
		for piece := range slices.Chunk(in, 7) {
			pieces, taken = r.Process(pieces, piece), taken+len(piece)
			require.Len(t, pieces, int(math.Ceil(float64(taken)*float64(cfg.OutRate)/float64(cfg.InRate))))
		}
		assert.Equal(t, whole, pieces)
		assert.Empty(t, testenv.Allocations(t, 3, func() { r.Process(pieces[:0], in[:10000]) }))
	}
}
