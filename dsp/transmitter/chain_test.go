package transmitter_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/filter"
	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/dsp/meter"
	"github.com/scampweb/scampweb/dsp/modulate"
	"github.com/scampweb/scampweb/dsp/speech"
	"github.com/scampweb/scampweb/dsp/transmit"
	"github.com/scampweb/scampweb/dsp/transmitter"
	"github.com/scampweb/scampweb/internal/testenv"
)

func sine(hz, dBFS, seconds float64) []float32 { return lab.Audio(lab.Tone(rate, hz, dBFS, seconds)) }

// sent returns the last tenth of a second that a new chain makes of audio.
func sent(cfg transmitter.Config, audio []float32) []complex128 {
	cfg.InRate = rate
	iq := lab.Must(transmitter.New(cfg)).ProcessIQ(nil, audio)
	return iq[len(iq)-rate/10:]
}

func TestAToneComesOutAfterTheDelayAtAnyRates(t *testing.T) {
	for _, cfg := range []transmitter.Config{
		{InRate: 48000}, {InRate: 8000}, {InRate: 44100, OutRate: 192000}, {InRate: 96000, OutRate: 44100},
		{InRate: 12000, OutRate: 12000}, {InRate: 48000, Rate: 48000}, {InRate: 16000, Band: speech.Band{Low: 50, High: 6000}},
		{InRate: 48000, Leveler: &speech.LevelerConfig{MaxGain: dsp.None}, CESSB: &speech.CESSBConfig{}, Gate: &speech.GateConfig{}},
	} {
		chain := lab.Must(transmitter.New(cfg))
		in, out := chain.Rates()
		got, want := chain.ProcessIQ(nil, lab.Audio(lab.Tone(in, 1234, -6, 0.3))), lab.Tone(out, 1234, -6, 0.3)
		for i := range want {
			want[i] *= lab.Turn(-1234 * chain.Delay())
		}
		require.Len(t, got, len(want))
		assert.Less(t, lab.WorstError(got[out/4:], want[out/4:]), -90.0, "%+v", cfg)
	}
}

func TestEachModePutsAToneOnItsSide(t *testing.T) {
	const none = -110
	for mode, want := range map[transmitter.Mode][]float64{
		transmitter.ModeUSB: {none, none, 0}, transmitter.ModeLSB: {0, none, none},
		transmitter.ModeDSB: {-6.02, none, -6.02}, transmitter.ModeAM: {-12.05, -6.02, -12.05},
	} {
		iq := sent(transmitter.Config{Mode: mode}, sine(1000, 0, 0.2))
		level := func(hz float64) float64 { return max(none, lab.ToneLevel(iq, rate, hz)) }
		assert.InDeltaSlice(t, want, []float64{level(-1000), level(0), level(1000)}, 0.02, mode)
	}
}

func TestEarlyPreEmphasisLetsALowToneReachFullDeviation(t *testing.T) {
	// The carrier's level is J₀ of the deviation over the tone's frequency.
	for early, deviation := range map[bool]float64{false: 5000.0 / 3, true: 5000} {
		iq := sent(transmitter.Config{Mode: transmitter.ModeFM, EarlyPreEmphasis: early}, sine(1000, 20, 0.3))
		assert.InDelta(t, lab.Decibels(math.Abs(math.J0(deviation/1000)))-3.01, lab.ToneLevel(iq, rate, 0), 0.1)
	}
}

func TestTheEqualizerHasWDSPsCurveForAVoice(t *testing.T) {
	var gains []float64
	for _, hz := range []float64{250, 1000, 1500, 3000} {
		cfg := transmitter.Config{Equalizer: &filter.EqualizerConfig{}, Band: speech.Band{Low: 100, High: 3500}}
		gains = append(gains, lab.ToneLevel(sent(cfg, sine(hz, -20, 0.3)), rate, hz)+20)
	}
	assert.InDeltaSlice(t, []float64{-1.3, 4.1, 6.6, 10.5}, gains, 0.5)
	lab.Report(t, "equalizer", gains...)
}

func TestNoInputOrChangeOfSettingsPassesFullScale(t *testing.T) {
	square := sine(390, 60, 0.05)
	for i, x := range square {
		square[i] = max(-1, min(1, x))
	}
	audio := slices.Concat(square, lab.Audio(lab.Noise(1, rate/20, 40)), []float32{1e9}, sine(2600, 0, 0.02))
	chain := lab.Must(transmitter.New(transmitter.Config{InRate: rate}))
	peak := 0.0
	for n := range 25 {
		cfg := speechChains[n%5].config()
		cfg.Mode, cfg.EarlyPreEmphasis = transmitter.Mode((n+n/5)%5), n%2 == 0
		if n%7 == 6 {
			cfg.IQGenerator = &transmitter.GeneratorConfig{GeneratorConfig: transmit.GeneratorConfig{Frequency: 777}}
		}
		require.NoError(t, chain.Configure(cfg))
		for pair := range slices.Chunk(chain.Process(nil, audio), 2) {
			peak = max(peak, math.Hypot(float64(pair[0]), float64(pair[1])))
		}
	}
	assert.InDelta(t, 0.9995, peak, 0.0005)
}

// At the real rates, a click shows as power far from a tone.
func TestSwitchingAnyBlockDoesNotSplatter(t *testing.T) {
	audio := sine(1000, -12, 0.7)
	for name, cfg := range map[string]transmitter.Config{
		"gate": {Gate: &speech.GateConfig{}}, "expander": {Expander: &speech.ExpanderConfig{LookAhead: 0.0103}},
		"gain": {Gain: 20, Invert: true}, "band": {Band: speech.Band{Low: 1200, High: 3000}}, "everything": speechChains[4].config(),
		"LSB": {Mode: transmitter.ModeLSB}, "AM": {Mode: transmitter.ModeAM}, "FM": {Mode: transmitter.ModeFM, FM: modulate.FMConfig{CTCSS: 100}},
		"generator": {IQGenerator: &transmitter.GeneratorConfig{GeneratorConfig: transmit.GeneratorConfig{Frequency: 500}}},
	} {
		plain := transmitter.Config{InRate: rate}
		cfg.InRate = rate
		chain := lab.Must(transmitter.New(plain))
		iq := chain.ProcessIQ(nil, audio[:5003])
		require.NoError(t, chain.Configure(cfg))
		iq = chain.ProcessIQ(iq, audio[5003:20005])
		require.NoError(t, chain.Configure(plain))
		iq = chain.ProcessIQ(iq, audio[20005:])
		far := lab.Must(dsp.NewBandpass(dsp.BandpassConfig{Rate: rate, Low: 5500, High: 20000, Taps: 511}))
		assert.Less(t, lab.PeakLevel(lab.Through(far, iq)), -90.0, name)
	}
}

func TestACarrierRisesAndStopsSoftly(t *testing.T) {
	for _, mode := range []transmitter.Mode{transmitter.ModeAM, transmitter.ModeFM} {
		chain, silence := lab.Must(transmitter.New(transmitter.Config{InRate: rate, Mode: mode})), make([]float32, rate/50)
		for range 2 {
			iq := chain.ProcessIQ(make([]complex128, 2), silence)
			chain.Stop()
			assert.False(t, chain.Silent())
			iq = chain.ProcessIQ(iq, silence)
			assert.True(t, chain.Silent())
			assert.Greater(t, lab.Level(iq[2+rate/200]), -6.03)
			assert.Zero(t, lab.Energy(iq[2+rate/50+rate/200:]))
			assert.Less(t, lab.Corner(iq), -80.0)
			chain.Reset()
		}
	}
}

func TestEachStageThatIsOnHasAMeterAndADisplay(t *testing.T) {
	var shown []string
	chain := lab.Must(transmitter.New(transmitter.Config{
		InRate: rate, Mode: transmitter.ModeDSB, Meters: true, Gain: 3, ALC: speech.ALCConfig{MaxGain: 6},
		Leveler: &speech.LevelerConfig{}, Compressor: &speech.CompressorConfig{Gain: 10},
		Display: func(s transmitter.Stage, _ []complex128) { shown = append(shown, s.String()) },
	}))
	chain.Process(nil, sine(1010, -20, 1))
	for stage, want := range map[transmitter.Stage][]float64{
		transmitter.StageInput: {-17, -17}, transmitter.StageLeveler: {-12, -12}, transmitter.StageBandpass: {-12, -12},
		transmitter.StageCompressor: {-2, -2}, transmitter.StageALC: {0, 0}, transmitter.StageOutput: {0, -3},
		transmitter.StageCFC: {meter.Floor, meter.Floor}, 200: {meter.Floor, meter.Floor},
	} {
		assert.InDeltaSlice(t, want, []float64{chain.Level(stage).Peak, chain.Level(stage).Average}, 0.05, stage.String())
	}
	assert.Equal(t, "input leveler bandpass compressor ALC output input", strings.Join(shown[:7], " "))
	assert.InDeltaSlice(t, []float64{5, 2}, []float64{chain.Status().LevelerGain, chain.Status().ALCGain}, 0.01)

	chain.Process(nil, make([]float32, rate/2))
	assert.InDelta(t, -17-5*4.34, chain.Level(transmitter.StageInput).Peak, 0.1, "it falls with a time constant of 0.1 s")
}

func TestVOXNeverStaysKeyed(t *testing.T) {
	cfg, word := transmitter.Config{InRate: rate, Expander: &speech.ExpanderConfig{}}, sine(500, -6, 0.05)
	chain := lab.Must(transmitter.New(cfg))
	chain.Hear(word)
	chain.Process(nil, word)
	assert.False(t, chain.Status().Keyed, "by the loudspeaker")
	for name, end := range map[string]func(){
		"silence": func() { chain.Process(nil, make([]float32, rate)) },
		"NaN":     func() { chain.Process(nil, slices.Repeat([]float32{float32(math.NaN())}, rate)) },
		"stop":    func() { chain.Stop(); chain.Process(nil, word) },
		"reset":   chain.Reset,
		"off":     func() { require.NoError(t, chain.Configure(transmitter.Config{InRate: rate})) },
	} {
		require.NoError(t, chain.Configure(cfg))
		chain.Reset()
		chain.Process(nil, word)
		assert.True(t, chain.Status().Keyed, name)
		end()
		assert.False(t, chain.Status().Keyed, name)
	}
}

func TestARunningChainDoesNotAllocate(t *testing.T) {
	cfg := speechChains[4].config()
	cfg.Meters, cfg.Mode, cfg.Gate, cfg.Expander = true, transmitter.ModeFM, &speech.GateConfig{}, &speech.ExpanderConfig{TriggerLow: 300}
	for _, cfg.InRate = range []int{48000, 44100, 8000} {
		chain, audio, iq := lab.Must(transmitter.New(cfg)), sine(700, 0, 0.021), make([]float32, 0, rate)
		assert.Empty(t, testenv.Allocations(t, 10, func() {
			chain.Hear(audio)
			chain.Process(iq, audio)
			chain.Status()
			chain.Level(transmitter.StageALC)
		}))
	}
}

func TestBadSettingsAreRefusedAndChangeNothing(t *testing.T) {
	bad := map[string]transmitter.Config{
		"mode 5": {InRate: rate, Mode: 5}, "low edge": {InRate: rate, Band: speech.Band{Low: 900, High: 800}},
		"high edge": {InRate: rate, Band: speech.Band{High: math.Inf(1)}}, "microphone gain": {InRate: rate, Gain: math.NaN()},
		"compressor gain": {InRate: rate, Gain: 6, Mode: transmitter.ModeLSB, CFC: &speech.CFCConfig{}, Compressor: &speech.CompressorConfig{Gain: 50}},
		"equalizer gain":  {InRate: rate, Equalizer: &filter.EqualizerConfig{Points: []filter.Point{{Frequency: 9000, Gain: 50}}}},
		"CTCSS":           {InRate: rate, Mode: transmitter.ModeFM, FM: modulate.FMConfig{CTCSS: -1}},
		"make noise":      {InRate: rate, IQGenerator: &transmitter.GeneratorConfig{GeneratorConfig: transmit.GeneratorConfig{Signal: transmit.Noise}}},
	}
	lab.Refuses(t, transmitter.New, bad)
	lab.Refuses(t, transmitter.New, map[string]transmitter.Config{"input rate": {}, "output rate": {InRate: rate, OutRate: -1}, "transmitter rate": {InRate: rate, Rate: 96000}})

	bad["rates cannot change"] = transmitter.Config{InRate: 8000}
	chain, audio := lab.Must(transmitter.New(transmitter.Config{InRate: rate})), sine(700, -6, 0.2)
	for cause, cfg := range bad {
		assert.ErrorContains(t, chain.Configure(cfg), cause)
	}
	assert.True(t, slices.Equal(sent(transmitter.Config{}, audio), chain.ProcessIQ(nil, audio)[rate/10:]))
}
