package station

import (
	"errors"

	"github.com/scampweb/scampweb/dsp"
)

const (
	basebandRate = 1000
	basebandEdge = 250 // Hz either side of the centre that come through
	bandpassTaps = 128
)

// A tuner brings one signal's part of the audio to complex baseband, and notches it.
type tuner struct {
	shifter   *dsp.Shifter
	decimator *dsp.ComplexResampler
	bandpass  *dsp.Bandpass
	autoNotch *dsp.AutoNotch

	wide     [chunkSize]complex128
	baseband []complex128
}

func newTuner(c ReceiverConfig) (*tuner, error) {
	t := &tuner{baseband: make([]complex128, 0, chunkSize)}
	var errs [4]error
	t.shifter, errs[0] = dsp.NewShifter(dsp.ShifterConfig{Rate: audioRate, Shift: -c.Frequency})
	t.decimator, errs[1] = dsp.NewComplexResampler(dsp.ResamplerConfig{InRate: audioRate, OutRate: basebandRate, Passband: basebandEdge})
	t.bandpass, errs[2] = dsp.NewBandpass(c.bandpass())
	t.autoNotch, errs[3] = dsp.NewAutoNotch(c.autoNotch())
	return t, errors.Join(errs[:]...)
}

func (t *tuner) configure(c ReceiverConfig) error {
	if err := t.bandpass.Configure(c.bandpass()); err != nil {
		return err
	}
	return errors.Join(t.shifter.SetShift(-c.Frequency), t.autoNotch.Configure(c.autoNotch()))
}

// bandpass passes the signal and the five tuning channels, but nothing that lies below 0 Hz
// in the audio or in the filter bank, where it would be a mirror image.
func (c ReceiverConfig) bandpass() dsp.BandpassConfig {
	const skirt = 30 // Hz from flat to 6 dB down
	offsets, half := ChannelOffsets(c.Mode), Bandwidth(c.Mode)/2
	config := dsp.BandpassConfig{
		Rate: basebandRate, Taps: bandpassTaps, Block: chunkSize * basebandRate / audioRate,
		Low:  max(min(-half, offsets[0])-skirt, -c.Frequency, -DefaultFrequency(c.Mode)),
		High: max(half, offsets[len(offsets)-1]) + skirt,
	}
	for _, notch := range c.Notches {
		config.Notches = append(config.Notches, dsp.Notch{Frequency: notch.Frequency - c.Frequency, Width: notch.Width})
	}
	if len(c.Notches) > 0 {
		config.Taps *= 4 // for notches narrow enough to fit between two tones
	}
	return config
}

func (c ReceiverConfig) autoNotch() dsp.AutoNotchConfig {
	return dsp.AutoNotchConfig{Rate: basebandRate, Bypass: !c.AutoNotch}
}

// process returns a chunk's baseband, which is valid until the next call.
func (t *tuner) process(chunk []float32) []complex128 {
	for i, x := range chunk {
		t.wide[i] = complex(2*float64(x), 0) // half of a real tone is at negative frequency
	}
	t.shifter.Process(t.wide[:])
	t.baseband = t.decimator.Process(t.baseband[:0], t.wide[:])
	t.bandpass.Process(t.baseband)
	t.autoNotch.Process(t.baseband)
	return t.baseband
}

func (t *tuner) delay() float64 { return t.decimator.Delay() + t.bandpass.Delay() }
