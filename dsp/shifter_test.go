package dsp_test

import (
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/dsp"
)

func TestShifterStaysExact(t *testing.T) {
	for _, shift := range []float64{-1234.5, 0, 0.25, 4000} {
		s := must(dsp.NewShifter(dsp.ShifterConfig{Rate: 8000, Shift: shift}))
		assert.Less(t, worstError(through(s, tone(8000, 500, 0, 60)), tone(8000, 500+shift, 0, 60)), -160.0, shift)
	}
}

func TestShifterRetunesWithContinuousPhase(t *testing.T) {
	s := must(dsp.NewShifter(dsp.ShifterConfig{Rate: 8000, Shift: 123}))
	before := through(s, tone(8000, 0, 0, 0.1))
	require.NoError(t, s.SetShift(-77))
	after := through(s, tone(8000, 0, 0, 0.1))
	assert.Less(t, cmplx.Abs(after[0]/before[len(before)-1]-turn(123.0/8000)), 1e-12)
	assert.Less(t, cmplx.Abs(after[1]/after[0]-turn(-77.0/8000)), 1e-12)
}
