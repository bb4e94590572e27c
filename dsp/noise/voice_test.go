package noise_test

import (
	"fmt"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/dsp/noise"
	"github.com/scampweb/scampweb/internal/testenv"
)

const voiceRate = 8000

func throughVoice(cfg noise.VoiceConfig, in []complex128) []complex128 {
	cfg.Rate = voiceRate
	return lab.Aligned(lab.Must(noise.NewVoice(cfg)), in, voiceRate)
}

// weakSpeech is at 5 dB SNR, in a voice that the rule Trained has not heard. A pause of 3 s follows.
func weakSpeech(t *testing.T) (clean, noisy []complex128) {
	t.Helper()
	clean = slices.Concat(make([]complex128, voiceRate), lab.Speech(t, "en-gb-scotland+m3", voiceRate), make([]complex128, 3*voiceRate))
	return clean, lab.Sum(clean, lab.Scaled(hiss(len(clean), voiceRate), lab.FromDecibels(-35)))
}

// pause is the power of the last second, over that of the noise that went in.
func pause(out []complex128) float64 { return lab.Power(out[len(out)-voiceRate:]) + 35 }

func TestEveryRuleAndTrackerCleansWeakSpeech(t *testing.T) {
	clean, in := weakSpeech(t)
	_, before := lab.Fit(in, clean, 0)
	for rule := range noise.Trained + 1 {
		for tracker := range noise.Quick + 1 {
			out := throughVoice(noise.VoiceConfig{Rule: rule, Tracker: tracker}, in)
			level, after := lab.Fit(out, clean, 0)
			lab.Report(t, "voice", after-before, level, pause(out))
			assert.Greater(t, after-before, 4.0, "rule %d, tracker %d", rule, tracker)
			assert.Greater(t, level, -3.0, "rule %d, tracker %d", rule, tracker)
			assert.Less(t, pause(out), -12.0, "rule %d, tracker %d", rule, tracker)
		}
	}
}

func TestAHigherThresholdPassesLess(t *testing.T) {
	_, in := weakSpeech(t)
	low := throughVoice(noise.VoiceConfig{Rule: noise.Trained, Reduction: 40, Threshold: -2}, in)
	high := throughVoice(noise.VoiceConfig{Rule: noise.Trained, Reduction: 40, Threshold: 2}, in)
	assert.Less(t, pause(high), pause(low)-10)
	assert.Less(t, lab.Power(high), lab.Power(low)-0.3)
}

func TestTheQuickTrackerFollowsARiseSoonest(t *testing.T) {
	in := slices.Concat(lab.Noise(1, 2*voiceRate, -60), lab.Noise(2, 5*voiceRate, -48))
	seconds := map[noise.Tracker]float64{}
	for tracker := range noise.Quick + 1 {
		for part := range slices.Chunk(throughVoice(noise.VoiceConfig{Tracker: tracker}, in)[2*voiceRate:], voiceRate/10) {
			if lab.Power(part) > -48-10 {
				seconds[tracker] += 0.1
			}
		}
		lab.Report(t, fmt.Sprint("rise-", tracker), seconds[tracker])
	}
	assert.Less(t, seconds[noise.Quick], seconds[noise.Presence])
	assert.Less(t, seconds[noise.Presence], seconds[noise.MinimumStatistics])
	assert.Less(t, seconds[noise.MinimumStatistics], 2.5)
}

// strayTones is how far the strongest bin of a frame stands over that frame's mean, in dB, averaged over the frames.
func strayTones(signal []complex128) float64 {
	var excess []complex128
	for frame := range slices.Chunk(signal, 250) {
		var bins []complex128
		for hz := 500.0; hz < 2500; hz += 32 {
			bins = append(bins, lab.Transform(frame, voiceRate, hz))
		}
		excess = append(excess, complex(lab.FromDecibels(lab.PeakLevel(bins)-lab.Power(bins)), 0))
	}
	return lab.Power(excess)
}

func TestSmoothingTakesOutMusicalTones(t *testing.T) {
	in := hiss(5*voiceRate, voiceRate)
	for _, rule := range []noise.Rule{noise.Gamma, noise.Trained} {
		cfg := noise.VoiceConfig{Rule: rule, Reduction: 40}
		smoothed := strayTones(throughVoice(cfg, in)[2*voiceRate:])
		cfg.Unsmoothed = true
		rough := strayTones(throughVoice(cfg, in)[2*voiceRate:])
		lab.Report(t, "stray-tones", strayTones(in), rough, smoothed)
		assert.Less(t, smoothed-strayTones(in), 0.75*(rough-strayTones(in)), "over what plain noise has")
	}
}

func TestFillPutsNoiseBack(t *testing.T) {
	_, in := weakSpeech(t)
	assert.Less(t, lab.WorstError(throughVoice(noise.VoiceConfig{Fill: 1}, in), in), -200.0)
	assert.InDelta(t, lab.Decibels(0.3), pause(throughVoice(noise.VoiceConfig{Reduction: 40, Fill: 0.3}, in)), 1.5)

	white := noise.VoiceConfig{Reduction: 40, Fill: 0.3, White: 1, WhiteDecay: 100}
	out := throughVoice(white, in)
	assert.InDelta(t, lab.Decibels(0.3), pause(out), 1.5)
	_, likeness := lab.Fit(out[len(out)-voiceRate:], in[len(in)-voiceRate:], 0)
	assert.Less(t, likeness, -10.0)
	white.WhiteDecay = 0.3
	assert.Less(t, pause(throughVoice(white, in)), pause(out)-10)
}

func TestTheTaperRollsOff(t *testing.T) {
	for hz, want := range map[float64]float64{-1000: 1, 1500: 1, 2250: 0.5, -2250: 0.5, 3200: 0} {
		out := throughVoice(noise.VoiceConfig{Fill: 1, Taper: 3000}, lab.Tone(voiceRate, hz, 0, 0.2))
		assert.InDelta(t, want, cmplx.Abs(out[voiceRate/10]), 0.01, hz)
	}
}

func TestVoiceFollowsTheRulesOfEveryBlock(t *testing.T) {
	in := slices.Concat(make([]complex128, 900), lab.Noise(1, voiceRate, -20), []complex128{cmplx.NaN(), cmplx.Inf()}, make([]complex128, 900))
	for rule := range noise.Trained + 1 {
		v := lab.Must(noise.NewVoice(noise.VoiceConfig{Rate: voiceRate}))
		require.NoError(t, v.Configure(noise.VoiceConfig{Rate: voiceRate, Rule: rule, Tracker: noise.Tracker(rule % 3), Fill: 0.2, White: 0.5}))
		whole, cut := lab.Through(v, in), slices.Clone(in)
		v.Reset()
		for part := range slices.Chunk(cut, 37) {
			v.Process(part)
		}
		assert.True(t, slices.Equal(whole, cut), "no NaN, however the input is cut")
		assert.Zero(t, whole[len(whole)-1])
		assert.Empty(t, testenv.Allocations(t, 1, func() { v.Process(cut) }))
	}
	lab.Refuses(t, noise.NewVoice, map[string]noise.VoiceConfig{
		"rate": {}, "41 dB": {Rate: voiceRate, Reduction: 41}, "rule 4": {Rate: voiceRate, Rule: 4}, "tracker 3": {Rate: voiceRate, Tracker: 3},
		"threshold": {Rate: voiceRate, Threshold: 6}, "fill": {Rate: voiceRate, Fill: 2}, "white noise": {Rate: voiceRate, White: -1},
		"white decay": {Rate: voiceRate, WhiteDecay: 101}, "taper": {Rate: voiceRate, Taper: 4001},
	})
}
