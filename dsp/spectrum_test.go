package dsp_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/dsp"
)

func rows(s *dsp.Spectrum, in []float32) (all [][]float32) {
	s.Write(in, func(row []float32) { all = append(all, slices.Clone(row)) })
	return all
}

func TestSpectrumReadsATone(t *testing.T) {
	for window, floor := range map[dsp.Window]float32{dsp.BlackmanHarris4: -90, dsp.BlackmanHarris7: -140} {
		s := must(dsp.NewSpectrum(dsp.SpectrumConfig{Rate: 8000, Window: window}))
		require.Equal(t, 1025, s.Bins())
		for bin, loss := range map[float64]float64{256: 0.001, 256.49: 0.85} {
			all := rows(s, audio(tone(8000, bin*s.BinWidth(), -20, 1.024)))
			require.Len(t, all, 16)
			row := all[15]
			assert.InDelta(t, -20, row[256], loss)
			assert.Equal(t, 256, slices.Index(row, slices.Max(row)))
			assert.Less(t, max(slices.Max(row[:249]), slices.Max(row[265:])), floor-20)
		}
	}
}

func TestSpectrumAverageDecaysToTheFloor(t *testing.T) {
	s := must(dsp.NewSpectrum(dsp.SpectrumConfig{Rate: 8000, Size: 256, Hop: 800, Average: 0.5}))
	assert.InDelta(t, 0, rows(s, audio(tone(8000, 1000, 0, 0.1)))[0][32], 0.001)
	all := rows(s, make([]float32, 40*8000))
	assert.InDelta(t, -4.343, all[4][32], 0.001)
	assert.InDelta(t, dsp.SpectrumFloor, all[399][32], 0.001)
}

func TestSpectrumKeepsItsAudioWhenConfigured(t *testing.T) {
	in, cfg := audio(noise(1, 2048, -10)), dsp.SpectrumConfig{Rate: 8000, Size: 256, Hop: 32}
	s := must(dsp.NewSpectrum(dsp.SpectrumConfig{Rate: 8000, Size: 1024, Hop: 512}))
	rows(s, in[:1024])
	require.NoError(t, s.Configure(cfg))
	assert.Equal(t, rows(must(dsp.NewSpectrum(cfg)), in)[32:], rows(s, in[1024:]))
}
