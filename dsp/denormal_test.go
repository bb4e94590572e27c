package dsp

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Denormals are slow on many processors, and state that decays freely reaches them.
func TestSilenceLeavesNoStateDecayingIntoDenormals(t *testing.T) {
	agc, err := NewAGC(AGCConfig{Rate: 1000, Mode: AGCFast})
	require.NoError(t, err)
	notch, err := NewAutoNotch(AutoNotchConfig{Rate: 1000})
	require.NoError(t, err)
	signal := func(seconds int, value complex128) []complex128 {
		buf := make([]complex128, 1000*seconds)
		for i := range buf {
			buf[i] = value
		}
		return buf
	}

	agc.Process(signal(1, 1))
	agc.Process(signal(300, 0))
	assert.GreaterOrEqual(t, min(agc.envelope.level, agc.envelope.held, agc.envelope.mean), silentMagnitude/2)

	notch.Process(signal(1, 1))
	require.Len(t, notch.carriers, 1)
	notch.Process(signal(1, 0))
	assert.Empty(t, notch.carriers)
}
