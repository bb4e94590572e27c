package transmit_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/dsp/transmit"
)

const rate = 8000

func generate(cfg transmit.GeneratorConfig, seconds int) []complex128 {
	cfg.Rate = rate
	return lab.Through(lab.Must(transmit.NewGenerator(cfg)), lab.Noise(1, seconds*rate, 0))
}

func TestTonesArePure(t *testing.T) {
	assert.Less(t, lab.WorstError(generate(transmit.GeneratorConfig{Frequency: -700, Level: -10}, 1), lab.Tone(rate, -700, -10, 1)), -200.0)
	two := lab.Scaled(lab.Sum(lab.Tone(rate, 700, 0, 1), lab.Tone(rate, 1900, 0, 1)), 0.5)
	assert.Less(t, lab.WorstError(generate(transmit.GeneratorConfig{Signal: transmit.TwoTone, Frequency: 700, Second: 1900}, 1), two), -200.0)
	assert.Zero(t, lab.Energy(generate(transmit.GeneratorConfig{Signal: transmit.Silence}, 1)))
}

func TestNoiseIsWhiteGaussianAndSeeded(t *testing.T) {
	cfg := transmit.GeneratorConfig{Signal: transmit.Noise, Level: -20}
	out := generate(cfg, 10)
	assert.InDelta(t, -20, lab.Power(out), 0.05)
	assert.InDelta(t, -20+10*math.Log10(0.3), lab.Power(lab.Sideband(out, rate)), 0.2)
	assert.InDelta(t, -20+10.7, lab.PeakLevel(out), 1.5)
	assert.Equal(t, out[:rate], generate(cfg, 1))
	cfg.Seed = 1
	assert.NotEqual(t, out[:rate], generate(cfg, 1))
}

func TestASweepRepeatsAtItsRate(t *testing.T) {
	out := generate(transmit.GeneratorConfig{Signal: transmit.Sweep, Frequency: 1000, Second: -1000, SweepRate: 2000}, 2)
	for at, hz := range map[int]float64{0: 1000, rate / 4: 500, rate * 3 / 4: -500, rate * 5 / 4: 500} {
		assert.InDelta(t, hz, cmplx.Phase(out[at+1]/out[at])*rate/(2*math.Pi), 0.01)
	}
}

func TestPulsesHaveTheirDutyAndSoftEdges(t *testing.T) {
	out, on := generate(transmit.GeneratorConfig{Signal: transmit.Pulse, Period: 0.1, Duty: 0.3}, 1), 0.0
	for _, x := range out {
		on += real(x) / rate
	}
	assert.InDelta(t, 0.3, on, 0.002)
	assert.Equal(t, []complex128{1, 0, 1}, []complex128{out[100], out[400], out[900]})
	assert.Less(t, lab.Corner(out), -45.0)
}

func TestASlewWaitsAndThenFollowsARaisedCosine(t *testing.T) {
	s := lab.Must(transmit.NewSlew(transmit.SlewConfig{Rate: 1000, DelayUp: 0.002, Up: 0.004, DelayDown: 0.001, Down: 0.002}))
	next := func() []float32 { return lab.Audio(lab.Through(s, lab.Tone(1000, 0, 0, 0.007))) }
	assert.Equal(t, make([]float32, 7), next())
	s.On()
	assert.InDeltaSlice(t, []float32{0, 0, 0.146, 0.5, 0.854, 1, 1}, next(), 0.001)
	s.Off()
	assert.False(t, s.Silent())
	assert.InDeltaSlice(t, []float32{1, 0.5, 0, 0, 0, 0, 0}, next(), 0.001)
	assert.True(t, s.Silent())
}

func TestTheALCNeverOvershootsAndLeavesWeakSignalsAlone(t *testing.T) {
	alc, weak := lab.Must(transmit.NewALC(transmit.ALCConfig{Rate: rate})), lab.Tone(rate, 1000, -1, 0.2)
	out := lab.Aligned(alc, slices.Concat(weak, lab.Noise(1, rate, 20), weak, weak), rate)
	assert.InDelta(t, -0.1, lab.PeakLevel(out), 0.1)
	assert.Less(t, lab.WorstError(out[:1500], weak), -200.0)
	assert.Less(t, lab.WorstError(out[len(out)-len(weak):], weak), -200.0)

	require.NoError(t, alc.Configure(transmit.ALCConfig{Rate: rate, MaxGain: 10}))
	alc.Process(lab.Tone(rate, 1000, -30, 0.2))
	assert.InDelta(t, 10, alc.Gain(), 1e-6)
}

func send(c *transmit.Chain, signal []complex128) []complex128 {
	audio := lab.Audio(signal)
	c.Process(audio)
	return lab.Widen(audio)
}

func TestTheChainPassesItsBandUnchangedAndNothingElse(t *testing.T) {
	c := lab.Must(transmit.New(transmit.Config{Rate: rate, Low: 1200, High: 1800}))
	wanted := lab.Widen(lab.Audio(lab.Tone(rate, 1500, -6, 1)))
	out := send(c, slices.Concat(lab.Sum(wanted, lab.Tone(rate, 500, -20, 1)), make([]complex128, c.Tail()+1)))
	assert.Less(t, lab.WorstError(out[lab.SamplesIn(c.Delay(), rate):][500:rate-500], wanted[500:]), -100.0)
	assert.Less(t, lab.Level(out[len(out)-1]), -200.0)
}

func TestTheChainLimitsWithoutDistortionAndStopsSoftly(t *testing.T) {
	c := lab.Must(transmit.New(transmit.Config{Rate: rate}))
	out := send(c, lab.Tone(rate, 700, 12, 1))
	assert.LessOrEqual(t, lab.PeakLevel(out), 0.0)
	assert.InDelta(t, -12.16, c.Gain(), 0.01)
	assert.Less(t, lab.ToneLevel(out[rate/2:], rate, 2100), -120.0)

	c.Stop()
	assert.False(t, c.Silent())
	out = send(c, lab.Tone(rate, 700, 12, 0.1))
	assert.True(t, c.Silent())
	assert.Greater(t, lab.PeakLevel(out[:10]), -2.0)
	assert.Zero(t, lab.Energy(out[40:]))
}

func TestBadSettingsAreRefused(t *testing.T) {
	lab.Refuses(t, transmit.NewALC, map[string]transmit.ALCConfig{"ALC rate": {}, "ALC maximum gain": {Rate: rate, MaxGain: -1}, "ALC decay": {Rate: rate, Decay: 61}})
	lab.Refuses(t, transmit.NewSlew, map[string]transmit.SlewConfig{"rate": {}, "up slew is -1": {Rate: rate, Up: -1}, "before the down": {Rate: rate, DelayDown: 11}})
	lab.Refuses(t, transmit.NewGenerator, map[string]transmit.GeneratorConfig{
		"rate": {}, "signal 6": {Rate: rate, Signal: 6}, "level": {Rate: rate, Level: 1}, "second frequency": {Rate: rate, Second: 4001},
		"sweep rate": {Rate: rate, SweepRate: -1}, "duty": {Rate: rate, Duty: math.NaN()},
	})
	lab.Refuses(t, transmit.New, map[string]transmit.Config{"transmitter rate": {}, "low edge": {Rate: rate, Low: -1}, "high edge": {Rate: rate, High: 4001}})
}
