package station

import (
	"errors"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/fixed"
	"github.com/scampweb/scampweb/modem"
)

// An integerFeed plays the part of a simple radio: it levels baseband and turns it into the
// 12-bit samples, at the filter bank's own tones, that the integer receiver takes.
type integerFeed struct {
	mode         modem.Mode
	agc          *dsp.AGC
	interpolator *dsp.ComplexResampler
	shifter      *dsp.Shifter

	raised  []complex128
	samples []int16
}

func newIntegerFeed(c ReceiverConfig) (*integerFeed, error) {
	f := &integerFeed{mode: c.Mode, raised: make([]complex128, 0, chunkSize), samples: make([]int16, 0, chunkSize)}
	rate := c.Mode.SampleRate()
	var errs [3]error
	f.agc, errs[0] = dsp.NewAGC(c.agc())
	f.interpolator, errs[1] = dsp.NewComplexResampler(dsp.ResamplerConfig{InRate: basebandRate, OutRate: rate, Passband: basebandEdge})
	f.shifter, errs[2] = dsp.NewShifter(dsp.ShifterConfig{Rate: rate, Shift: DefaultFrequency(c.Mode)})
	return f, errors.Join(errs[:]...)
}

// agc is flat, and has the gain to fill the filter bank from the last bit of a 16-bit file.
func (c ReceiverConfig) agc() dsp.AGCConfig {
	return dsp.AGCConfig{Rate: basebandRate, Mode: c.AGC, MaxGain: 100, Slope: dsp.None, HangLevel: -110}
}

// process overwrites baseband. Its result is valid until the next call.
func (f *integerFeed) process(baseband []complex128) []int16 {
	f.agc.Process(baseband)
	f.raised = f.interpolator.Process(f.raised[:0], baseband)
	f.shifter.Process(f.raised)
	f.samples = f.samples[:len(f.raised)]
	for i, z := range f.raised {
		// Raising the sample above zero first makes the conversion round to the nearest.
		const lift = 2 * fixed.MaxSample
		f.samples[i] = int16(min(max(real(z), -1), 1)*fixed.MaxSample+lift+0.5) - lift
	}
	return f.samples
}

func (f *integerFeed) delay() float64 { return f.agc.Delay() + f.interpolator.Delay() }

// tuningBars returns each channel's share of the strongest, from 0 to 1.
func tuningBars(bank *fixed.Bank) (bars [fixed.Channels]float64) {
	strongest := 1.0 / fixed.MaxLength
	for c := range fixed.Channel(fixed.Channels) {
		bars[c] = float64(bank.Magnitude(c)) / float64(bank.Window(c))
		strongest = max(strongest, bars[c])
	}
	for c := range bars {
		bars[c] /= strongest
	}
	return bars
}
