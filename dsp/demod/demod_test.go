package demod_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/demod"
	"github.com/scampweb/scampweb/dsp/internal/lab"
)

const rate = 12000

// tones adds up four seconds of each pair of Hz and dBFS.
func tones(pairs ...float64) []complex128 {
	out := make([]complex128, 4*rate)
	for i := 0; i < len(pairs); i += 2 {
		out = lab.Sum(out, lab.Tone(rate, pairs[i], pairs[i+1], 4))
	}
	return out
}

// heard is the level of a sine in the last second, in dBFS.
func heard(audio []complex128, hz float64) float64 {
	return lab.ToneLevel(audio[len(audio)-rate:], rate, hz) + lab.Decibels(2)
}

func TestSAMChoosesASidebandOfAnOffTuneCarrier(t *testing.T) {
	in := tones(-150, -10, -150+1000, -30, -150-1700, -30)
	for sideband, hz := range map[demod.Sideband][2]float64{demod.UpperSideband: {1000, 1700}, demod.LowerSideband: {1700, 1000}} {
		sam := lab.Must(demod.NewSAM(demod.SAMConfig{Rate: rate, Sideband: sideband}))
		out := lab.Through(sam, in)
		assert.InDelta(t, -24, heard(out, hz[0]), 0.2)
		assert.Less(t, heard(out, hz[1]), -24-25.0)
		assert.InDelta(t, -150, sam.Offset(), 1)
	}
}

func TestSAMDoesNotDistortWhenTheCarrierIsWeakened(t *testing.T) {
	in := tones(0, -20, 1000, -26.1, -1000, -26.1)
	faded := tones(0, -24, 1000, -26.1, -1000, -26.1)
	sam := func(in []complex128) []complex128 {
		return lab.Through(lab.Must(demod.NewSAM(demod.SAMConfig{Rate: rate})), in)
	}
	assert.InDelta(t, heard(sam(in), 1000), heard(sam(faded), 1000), 0.2)
	envelope := lab.Through(lab.Must(demod.NewAM(demod.AMConfig{Rate: rate})), faded)
	assert.Less(t, heard(sam(faded), 2000), heard(envelope, 2000)-15)
}

func TestTheLevellerSteadiesAFadingCarrier(t *testing.T) {
	in := tones(0, -10, 1, -22, -1, -22, 1000, -30, -1000, -30)
	plain := lab.Through(lab.Must(demod.NewAM(demod.AMConfig{Rate: rate})), in)
	levelled := lab.Through(lab.Must(demod.NewAM(demod.AMConfig{Rate: rate, LevelFade: true})), in)
	assert.Less(t, heard(levelled, 1), heard(plain, 1)-10)
	assert.InDelta(t, heard(plain, 0), heard(levelled, 0), 1)
	assert.InDelta(t, heard(plain, 1000), heard(levelled, 1000), 0.05)
}

func TestTheCarrierBlockLeavesOnlyTheAudio(t *testing.T) {
	out := lab.Through(lab.Must(demod.NewCarrierBlock(demod.CarrierBlockConfig{Rate: rate})), lab.Widen(lab.Audio(tones(0, -10, 100, -20, 8, -20))))
	assert.Less(t, heard(out, 0), -120.0)
	assert.InDeltaSlice(t, []float64{-20, -23}, []float64{heard(out, 100), heard(out, 8)}, 0.05)
}

func TestFMDeEmphasisAndAudioBand(t *testing.T) {
	gain := func(cfg demod.FMConfig, hz float64) float64 {
		in := make([]complex128, 2*rate)
		for i := range in {
			in[i] = lab.Turn(500 / hz * math.Sin(2*math.Pi*hz*float64(i)/rate) / (2 * math.Pi))
		}
		cfg.Rate, cfg.Deviation = rate, 500
		return heard(lab.Through(lab.Must(demod.NewFM(cfg)), in), hz) + 6.02
	}
	usual := demod.FMConfig{}
	assert.InDeltaSlice(t, []float64{6, 0, -6}, []float64{gain(usual, 500), gain(usual, 1000), gain(usual, 2000)}, 0.5)
	assert.Less(t, max(gain(usual, 100), gain(usual, 3300)), -80.0)
	assert.InDelta(t, 0, gain(demod.FMConfig{Flat: true, Low: 50}, 200), 0.1)
	assert.Less(t, gain(demod.FMConfig{Flat: true, Low: 50, Notches: []dsp.Notch{{Frequency: 254}}}, 254), -60.0)
}

func TestModeNames(t *testing.T) {
	for mode := demod.ModeUSB; mode <= demod.ModeFM; mode++ {
		assert.Equal(t, mode, lab.Must(demod.ParseMode(mode.String())))
	}
	assert.Equal(t, demod.ModeSAM, lab.Must(demod.ParseMode("SAM")))
	assert.Equal(t, "Mode(7)", demod.Mode(7).String())
	_, err := demod.ParseMode("audio")
	assert.ErrorContains(t, err, "use usb, lsb")
}

func TestBadSettingsAreRefused(t *testing.T) {
	lab.Refuses(t, demod.NewAM, map[string]demod.AMConfig{"rate": {}})
	lab.Refuses(t, demod.NewSAM, map[string]demod.SAMConfig{"rate": {}, "sideband 3": {Rate: rate, Sideband: 3}, "loop": {Rate: rate, Loop: 601}})
	lab.Refuses(t, demod.NewCarrierBlock, map[string]demod.CarrierBlockConfig{"rate": {}, "corner": {Rate: rate, Corner: -1}})
	lab.Refuses(t, demod.NewFM, map[string]demod.FMConfig{
		"rate": {}, "deviation": {Rate: rate, Deviation: math.NaN()}, "high edge": {Rate: 4000}, "low edge": {Rate: rate, Low: 3000},
		"notch width": {Rate: rate, Notches: []dsp.Notch{{Width: -1}}},
	})
}
