package dsp_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/dsp"
)

func TestAVariableResamplerFollowsItsFactorExactly(t *testing.T) {
	const hz = 3000
	for _, outRate := range []int{8000, 44100, 48000} {
		cfg := dsp.ResamplerConfig{InRate: 48000, OutRate: outRate}
		baseband, sound := must(dsp.NewVariableResampler[complex128](cfg)), must(dsp.NewVariableResampler[float32](cfg))
		in, seconds := tone(cfg.InRate, hz, 0, 0.05), -baseband.Delay()
		for _, factor := range []float64{1, 1.0002, 0.95, 1.05, 0.99999999} {
			require.NoError(t, baseband.SetFactor(factor))
			require.NoError(t, sound.SetFactor(factor))
			got, gotAudio := baseband.Process(nil, in), widen(sound.Process(nil, audio(in)))
			want := make([]complex128, len(got))
			for i := range want {
				want[i], seconds = turn(hz*seconds), seconds+1/(factor*float64(outRate))
			}
			assert.InDelta(t, 0.05*factor*float64(outRate), len(got), 1.01)
			if factor != 1 {
				assert.Less(t, max(worstError(got, want), worstError(gotAudio, widen(audio(want)))), -1.0*enough, factor)
			}
		}
		assert.ErrorContains(t, sound.SetFactor(math.NaN()), "factor is NaN")
		assert.ErrorContains(t, sound.SetFactor(1.06), "from 0.95 to 1.05")
	}
}
