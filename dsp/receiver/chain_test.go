package receiver_test

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/demod"
	"github.com/scampweb/scampweb/dsp/filter"
	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/dsp/noise"
	"github.com/scampweb/scampweb/dsp/receiver"
	"github.com/scampweb/scampweb/dsp/squelch"
	"github.com/scampweb/scampweb/dsp/transmit"
	"github.com/scampweb/scampweb/internal/testenv"
)

func interleaved(signal []complex128) (frames []float32) {
	for _, x := range signal {
		frames = append(frames, float32(real(x)), float32(imag(x)))
	}
	return frames
}

// everything has every block on, running at this rate between 48 kHz in and out.
func everything(blockRate int) receiver.Config {
	return receiver.Config{
		InRate: rate, Rate: blockRate, OutRate: rate, Stereo: true, Mode: demod.ModeSAM, Tune: 100, SwapIQ: true, Meters: true,
		Notches: []dsp.Notch{{Frequency: 1500}}, SAM: demod.SAMConfig{Sideband: demod.UpperSideband},
		Blanker: &noise.BlankerConfig{}, InterpolatingBlanker: &noise.InterpolatingBlankerConfig{},
		SpectralBlanker: &noise.SpectralBlankerConfig{}, FMSquelch: &squelch.FMConfig{}, Equalizer: &filter.EqualizerConfig{},
		AutoNotch: &dsp.AutoNotchConfig{}, LMS: &noise.LMSConfig{}, Spectral: &noise.SpectralConfig{},
		AGC: &dsp.AGCConfig{Mode: dsp.AGCMed}, CarrierBlock: &demod.CarrierBlockConfig{}, Peaking: &filter.PeakingConfig{},
		Dolly: &filter.DollyConfig{}, VoiceSquelch: &squelch.VoiceConfig{}, Squelch: &squelch.LevelConfig{},
	}
}

func TestWithNothingOnAudioIsUnchanged(t *testing.T) {
	in, chain := lab.Audio(lab.Noise(1, 5000, -10)), lab.Must(receiver.New(receiver.Config{InRate: rate}))
	assert.Equal(t, in, chain.Process(nil, in))
	assert.Zero(t, chain.Delay())
}

func TestANotchAloneLeavesTheRestOfTheAudio(t *testing.T) {
	chain := lab.Must(receiver.New(receiver.Config{InRate: rate, Notches: []dsp.Notch{{Frequency: 1200, Width: 50}}}))
	kept := lab.Sum(lab.Sum(lab.Tone(rate, 10, -20, 1), lab.Tone(rate, 1260, -20, 1)), lab.Tone(rate, 23990, -20, 1))
	out := lab.Widen(chain.Process(nil, lab.Audio(lab.Sum(kept, lab.Tone(rate, 1200, -6, 1)))))
	delay := lab.SamplesIn(chain.Delay(), rate)
	assert.Less(t, lab.WorstError(out[rate/2:], lab.Widen(lab.Audio(kept))[rate/2-delay:]), -100.0)
}

func TestEachModeHearsATunedToneAtItsPitch(t *testing.T) {
	for hz, cfg := range map[float64]receiver.Config{
		1000: {Mode: demod.ModeUSB, Tune: 9000},
		1500: {Mode: demod.ModeLSB, Tune: 11500},
		600:  {Mode: demod.ModeCW, Tune: 10000},
		750:  {Mode: demod.ModeCW, Tune: 10000, Pitch: 750},
		2000: {Mode: demod.ModeUSB, Tune: -12000, SwapIQ: true},
		800:  {Mode: demod.ModeLSB, Tune: 10800, Low: -2700, High: -300},
		1200: {Mode: demod.ModeUSB, Tune: 8800, Rate: 8000, OutRate: rate},
	} {
		assert.InDelta(t, -20, heard(receive(cfg, lab.Tone(rate, 10000, -20, 0.7)), hz), 0.01, hz)
	}
}

func TestAudioNotchesWorkInEveryMode(t *testing.T) {
	for mode, in := range map[demod.Mode][]complex128{
		demod.ModeUSB: lab.Tone(rate, 1000, -20, 1), demod.ModeLSB: lab.Tone(rate, -1000, -20, 1),
		demod.ModeAM: modulated(0, 0.5, 0)[:rate], demod.ModeFM: modulated(0, 0, 3000)[:rate],
	} {
		assert.Less(t, heard(receive(receiver.Config{Mode: mode, Notches: []dsp.Notch{{Frequency: 1000}}}, in), 1000), -100.0, mode)
	}
}

func TestARadioNotchStaysOnItsFrequency(t *testing.T) {
	const carrier, wanted = 7_051_000, 7_051_400
	cfg := receiver.Config{InRate: rate, RadioNotches: []filter.RadioNotch{{Frequency: carrier}, {Frequency: wanted, Off: true}, {Frequency: 14e6}}, Mode: demod.ModeUSB}
	chain := lab.Must(receiver.New(cfg))
	for _, c := range []struct {
		mode         demod.Mode
		centre, tune float64
	}{{demod.ModeUSB, 7_050_000, 0}, {demod.ModeUSB, 7_050_000, -700}, {demod.ModeUSB, 7_040_000, 10_500}, {demod.ModeLSB, 7_060_000, -7000}} {
		cfg.Mode, cfg.Centre, cfg.Tune = c.mode, c.centre, c.tune
		require.NoError(t, chain.Configure(cfg))
		out := lab.Widen(chain.ProcessIQ(nil, lab.Sum(lab.Tone(rate, carrier-c.centre, -10, 0.7), lab.Tone(rate, wanted-c.centre, -40, 0.7))))
		assert.Less(t, heard(out, carrier-c.centre-c.tune), -110.0, c)
		assert.InDelta(t, -40, heard(out, wanted-c.centre-c.tune), 0.01, c)
	}
}

func TestMetersAndDisplaysSeeTheirOwnPoints(t *testing.T) {
	var wideband, passband, audio float64
	into := func(level *float64) func([]complex128) { return func(buf []complex128) { *level = lab.Power(buf) } }
	chain := lab.Must(receiver.New(receiver.Config{
		InRate: rate, Mode: demod.ModeUSB, Meters: true, AGC: &dsp.AGCConfig{Mode: dsp.AGCFast},
		Displays: receiver.Displays{Wideband: into(&wideband), Passband: into(&passband), Audio: into(&audio)},
	}))
	chain.Process(nil, interleaved(lab.Sum(lab.Tone(rate, 1000, -60, 1), lab.Tone(rate, 9000, -10, 1))))
	s := chain.Status()
	assert.InDeltaSlice(t, []float64{-10, -60, -2.5, 57.5}, []float64{s.Input.Average, s.Signal.Average, s.AGC.Peak, s.Gain}, 0.2)
	assert.InDeltaSlice(t, []float64{-10, -60, -2.5}, []float64{wideband, passband, audio}, 0.1)
	assert.True(t, s.Open)
}

func TestSquelchesGoByTheSignalBeforeTheAGCAndDemodulator(t *testing.T) {
	quiet := lab.Noise(1, rate, -50)
	for _, cfg := range []receiver.Config{
		{Mode: demod.ModeAM, AGC: &dsp.AGCConfig{Mode: dsp.AGCFast}, Squelch: &squelch.LevelConfig{}},
		{Mode: demod.ModeFM, FMSquelch: &squelch.FMConfig{}},
	} {
		out := receive(cfg, slices.Concat(quiet, modulated(0, 0.1, 1000)[:rate]))
		assert.Zero(t, lab.Energy(out[:rate]), cfg.Mode)
		assert.Greater(t, heard(out, 1000), -30.0, cfg.Mode)
	}
}

func TestThePanelSetsGainAndPan(t *testing.T) {
	for panel, want := range map[receiver.PanelConfig]complex128{
		{}: 1 + 1i, {Gain: 20}: 10 + 10i, {Pan: -1}: 1, {Pan: 0.5}: 0.5 + 1i, {Binaural: true}: 1 + 2i, {Mute: true}: 0,
	} {
		panel.Rate = rate
		assert.Equal(t, want, lab.Through(lab.Must(receiver.NewPanel(panel)), []complex128{1 + 2i})[0], panel)
	}
	chain := lab.Must(receiver.New(receiver.Config{InRate: rate, Stereo: true, Panel: receiver.PanelConfig{Pan: 1}}))
	assert.Equal(t, []float32{0, 0.5, 0, 0.25}, chain.Process(nil, []float32{0.5, 0.25}))
}

func TestTheGeneratorReplacesTheInput(t *testing.T) {
	cfg := receiver.Config{Mode: demod.ModeUSB, Generator: &transmit.GeneratorConfig{Frequency: 1000, Level: -12}}
	out := receive(cfg, lab.Tone(rate, 500, 0, 0.6))
	assert.InDelta(t, -12, heard(out, 1000), 0.01)
	assert.Less(t, heard(out, 500), -120.0)
}

func TestEveryBlockAtOnceDoesNotAllocate(t *testing.T) {
	chain, in := lab.Must(receiver.New(everything(12000))), interleaved(lab.Noise(1, rate/4, -20))
	out := chain.Process(nil, in)
	assert.Len(t, out, len(in))
	assert.Empty(t, testenv.Allocations(t, 3, func() { out = chain.Process(out[:0], in) }))
}

func TestAChangeKeepsWhatBlocksHaveLearntAndARefusalChangesNothing(t *testing.T) {
	cfg := receiver.Config{InRate: rate, Mode: demod.ModeUSB, AGC: &dsp.AGCConfig{Mode: dsp.AGCSlow}, LMS: &noise.LMSConfig{}}
	in, plain, meddled := lab.Tone(rate, 1000, -20, 0.3), lab.Must(receiver.New(cfg)), lab.Must(receiver.New(cfg))
	plain.ProcessIQ(nil, in)
	meddled.ProcessIQ(nil, in)
	require.NoError(t, meddled.Configure(cfg))
	cfg.Tune, cfg.AGC, cfg.Panel.Gain = 500, nil, 500
	require.ErrorContains(t, meddled.Configure(cfg), "gain is 500")
	require.ErrorContains(t, meddled.Configure(receiver.Config{InRate: 8000}), "rates cannot change")
	assert.InDeltaSlice(t, plain.ProcessIQ(nil, in), meddled.ProcessIQ(nil, in), 1e-6)
}

func TestBadSettingsAreRefused(t *testing.T) {
	const usb = demod.ModeUSB
	lab.Refuses(t, receiver.New, map[string]receiver.Config{
		"input rate":        {},
		"output rate":       {InRate: rate, OutRate: 5},
		"mode 9":            {InRate: rate, Mode: 9},
		"tuning is 30000":   {InRate: rate, Mode: usb, Tune: 30000},
		"need I/Q":          {InRate: rate, Tune: 100},
		"pitch":             {InRate: rate, Mode: demod.ModeCW, Pitch: -1},
		"low edge is -5":    {InRate: rate, Low: -5, High: 100},
		"below its high":    {InRate: rate, Mode: demod.ModeAM, Low: 500, High: 100},
		"high edge is NaN":  {InRate: rate, Mode: usb, High: math.NaN()},
		"notch frequency":   {InRate: rate, Mode: usb, RadioNotches: []filter.RadioNotch{{Frequency: math.Inf(1)}}},
		"need stereo":       {InRate: rate, Panel: receiver.PanelConfig{Pan: 1}},
		"pan is 2":          {InRate: rate, Stereo: true, Panel: receiver.PanelConfig{Pan: 2}},
		"blanker threshold": {InRate: rate, Blanker: &noise.BlankerConfig{Threshold: 1}},
	})
}

// BenchmarkEveryBlock also runs as WebAssembly. It reports the share of a core that live 48 kHz I/Q takes.
func BenchmarkEveryBlock(b *testing.B) {
	in := interleaved(lab.Sum(lab.Tone(rate, 700, -30, 1), lab.Noise(1, rate, -27)))
	for _, blockRate := range []int{12000, rate} {
		b.Run(strconv.Itoa(blockRate), func(b *testing.B) {
			chain, out := lab.Must(receiver.New(everything(blockRate))), make([]float32, 0, 2*len(in))
			for b.Loop() {
				chain.Process(out, in)
			}
			b.ReportMetric(100*b.Elapsed().Seconds()/float64(b.N), "%core")
		})
	}
}
