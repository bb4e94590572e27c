package diversity_test

import (
	"fmt"
	"log"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/dsp/diversity"
	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/internal/testenv"
)

const rate, length = 8000, 3 * 8000

// A source reaches each antenna with its own gain and phase.
type source struct {
	signal []complex128
	gains  []complex128
}

// antennas also have noise of their own, at -60 dBFS.
func antennas(sources ...source) (inputs [][]complex128) {
	for i := range sources[0].gains {
		in := lab.Noise(uint64(100+i), length, -60)
		for _, s := range sources {
			for n, x := range s.signal {
				in[n] += x * s.gains[i]
			}
		}
		inputs = append(inputs, in)
	}
	return inputs
}

// gain is what the mixer's weights give a source, in dB.
func gain(m *diversity.Mixer, s source) float64 {
	var sum complex128
	for i, w := range m.Weights(nil) {
		sum += w * s.gains[i]
	}
	return lab.Level(sum)
}

func mix(cfg diversity.Config, inputs [][]complex128) (*diversity.Mixer, []complex128) {
	cfg.Rate, cfg.Inputs = rate, len(inputs)
	m := lab.Must(diversity.New(cfg))
	return m, m.Process(nil, inputs...)
}

func TestFixedNullsAgainstWDSP(t *testing.T) {
	tone := lab.Tone(rate, 700, 0, 0.01)
	depth := func(weight complex128) float64 {
		_, out := mix(diversity.Config{Weights: []complex128{1, weight}}, [][]complex128{tone, tone})
		return lab.Power(out)
	}
	depths := []float64{depth(lab.Turn(181. / 360)), depth(complex(-lab.FromDecibels(0.1), 0))}
	lab.Report(t, "null", depths...)
	assert.True(t, math.IsInf(depth(-1), -1))
	assert.InDeltaSlice(t, []float64{-35.2, -38.7}, depths, 0.1)
}

var (
	wanted = source{lab.Tone(rate, 700, -40, 3), []complex128{1, 1i, -0.5}}
	hash   = source{lab.Noise(1, length, -20), []complex128{1, cmplx.Rect(0.7, -1.2), 0.3i}}
	buzz   = source{lab.Noise(2, length, -25), []complex128{0.5, -1, 1}}
)

func TestItNullsTwoNoisesWithThreeAntennas(t *testing.T) {
	m, out := mix(diversity.Config{Goal: diversity.NullNoise, Low: 1000, High: 3000}, antennas(wanted, hash, buzz))
	lab.Report(t, "found-null", gain(m, hash), gain(m, buzz))
	assert.Less(t, max(-20+gain(m, hash), -25+gain(m, buzz)), -60-6.0, "both end up under an antenna's own noise")
	assert.InDelta(t, 0, cmplx.Abs(m.Weights(nil)[0]-1), 1e-12)
	assert.InDelta(t, -40+gain(m, wanted), lab.Power(out[rate:]), 0.5, "little but the signal is left")
}

func TestItFavoursASignalUnderAStrongerNoise(t *testing.T) {
	m, _ := mix(diversity.Config{Goal: diversity.FavourSignal, Low: 650, High: 750}, antennas(wanted, hash))
	lab.Report(t, "favoured", gain(m, wanted), gain(m, hash))
	assert.Greater(t, gain(m, wanted), 2.0)
	assert.Less(t, gain(m, hash), -45.0)
}

func TestEightAntennasGainNineDecibels(t *testing.T) {
	for _, cfg := range []diversity.Config{{Goal: diversity.FavourSignal}, {Goal: diversity.FavourSignal, Low: 650, High: 750}} {
		s := source{signal: lab.Tone(rate, 700, -55, 3)}
		for i := range 8 {
			s.gains = append(s.gains, lab.Turn(float64(i*i)/7))
		}
		m, _ := mix(cfg, antennas(s))
		lab.Report(t, "array-gain", gain(m, s))
		assert.InDelta(t, 9.03, gain(m, s), 0.1)
	}
}

func TestItFollowsAFadeWithoutAClick(t *testing.T) {
	first := lab.Tone(rate, 10, -6, 6)
	second := slices.Clone(first)
	for n := range first {
		sin, cos := math.Sincos(math.Pi * float64(n) / float64(len(first)))
		first[n], second[n] = first[n]*complex(cos, 0), second[n]*complex(0, sin)
	}
	_, out := mix(diversity.Config{Goal: diversity.FavourSignal, Average: 0.1}, [][]complex128{first, second})
	assert.InDelta(t, -6, lab.Power(out[5*rate/2:7*rate/2]), 0.1, "while the first antenna has nothing")
	assert.Less(t, lab.Corner(out), -70.0)
}

func TestFoundWeightsCanBeHeldAndOutlastSilence(t *testing.T) {
	inputs := antennas(hash)
	m, whole := mix(diversity.Config{Goal: diversity.NullNoise}, inputs)
	m.Reset()
	cut := make([]complex128, 0, length)
	for n := 0; n < length; n += 75 {
		cut = m.Process(cut, inputs[0][n:n+75], inputs[1][n:n+75], inputs[2][n:n+75])
	}
	assert.True(t, slices.Equal(whole, cut))
	assert.Empty(t, testenv.Allocations(t, 1, func() { m.Process(cut[:0], inputs...) }))

	nothing := slices.Repeat([]complex128{0, cmplx.NaN()}, rate)
	m.Process(nil, nothing, nothing, nothing)
	require.NoError(t, m.Configure(diversity.Config{Rate: rate, Inputs: 3, Weights: m.Weights(nil)}))
	m.Process(nil, antennas(buzz)...)
	assert.Less(t, gain(m, hash), -45.0)
	assert.Panics(t, func() { m.Process(nil, nothing, nothing, nothing[1:]) })
}

func TestBadSettingsAreRefused(t *testing.T) {
	lab.Refuses(t, diversity.New, map[string]diversity.Config{
		"rate": {}, "inputs": {Rate: rate, Inputs: 9}, "goal 3": {Rate: rate, Goal: 3}, "one weight": {Rate: rate, Weights: []complex128{1}},
		"magnitude": {Rate: rate, Weights: []complex128{1, cmplx.NaN()}}, "below its high": {Rate: rate, Low: 5}, "average": {Rate: rate, Average: 61},
	})
}

func Example() {
	mixer, err := diversity.New(diversity.Config{Rate: 8000, Goal: diversity.NullNoise})
	if err != nil {
		log.Fatal(err)
	}
	main, sense := make([]complex128, 8000), make([]complex128, 8000)
	for i := range main {
		main[i] = cmplx.Rect(0.1, float64(i*i)/1000)
		sense[i] = main[i] * cmplx.Rect(2, 70*math.Pi/180)
	}
	mixer.Process(nil, main, sense)
	gain, phase := cmplx.Polar(mixer.Weights(nil)[1])
	fmt.Printf("%.2f at %.0f degrees\n", gain, phase*180/math.Pi)
	// Output: 0.50 at 110 degrees
}
