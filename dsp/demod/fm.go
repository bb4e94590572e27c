package demod

import (
	"cmp"
	"math"
	"math/cmplx"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/internal/block"
	"github.com/scampweb/scampweb/dsp/internal/fir"
)

// FMConfig sets up an [FM] demodulator.
type FMConfig struct {
	Rate int // samples a second

	// Deviation is the greatest expected, from 10 to 100000 Hz; default 5000. A 1 kHz
	// tone at this deviation comes out at -6 dBFS, whatever the carrier's level.
	Deviation float64
	Low, High float64     // Hz at the audio's -6 dB points; defaults 300 and 3000
	Flat      bool        // leave out the de-emphasis of 6 dB an octave
	Notches   []dsp.Notch // at most 1024, in the audio: for a CTCSS tone, say
}

// WithDefaults returns the settings with each zero replaced by its default.
func (c FMConfig) WithDefaults() FMConfig {
	c.Deviation, c.Low, c.High = cmp.Or(c.Deviation, 5000), cmp.Or(c.Low, 300), cmp.Or(c.High, 3000)
	return c
}

func (c FMConfig) check(rate int) error {
	err := cmp.Or(
		block.CheckSameRate("FM", rate, c.Rate),
		block.CheckRange("FM deviation", c.Deviation, 10, 100000, " Hz"),
		block.CheckRange("FM audio's high edge", c.High, 2, float64(c.Rate)/2, " Hz"),
		block.CheckRange("FM audio's low edge", c.Low, 1, c.High-1, " Hz"),
		block.CheckRange("number of notches", len(c.Notches), 0, 1024, ""))
	for _, n := range c.Notches {
		err = cmp.Or(err,
			block.CheckRange("notch frequency", n.Frequency, 0, dsp.MaxRate, " Hz"),
			block.CheckRange("notch width", n.Width, 0, dsp.MaxRate, " Hz"))
	}
	return err
}

// gainAt is the audio filter's gain, for input in turns a sample.
func (c FMConfig) gainAt(hz, narrowestNotch float64) float64 {
	if hz < c.Low || hz > c.High {
		return 0
	}
	for _, n := range c.Notches {
		if math.Abs(hz-n.Frequency) <= max(n.Width, narrowestNotch)/2 {
			return 0
		}
	}
	gain := 0.5 * float64(c.Rate) / c.Deviation
	if c.Flat {
		return gain
	}
	return gain * 1000 / hz
}

// FM is a frequency discriminator, with de-emphasis and an audio filter.
type FM struct {
	rate  int
	last  complex128
	audio *fir.Filter
}

// NewFM returns an FM demodulator.
func NewFM(cfg FMConfig) (*FM, error) {
	return block.Configured(&FM{rate: cfg.Rate, audio: fir.New(cfg.Rate)}, cfg)
}

// Configure changes any setting but the rate, with a crossfade of 20 ms.
func (f *FM) Configure(cfg FMConfig) error {
	cfg = cfg.WithDefaults()
	if err := cfg.check(f.rate); err != nil {
		return err
	}
	taps := fir.UsualTaps(cfg.Rate) - 1
	narrowest := dsp.BandpassConfig{Rate: cfg.Rate, Taps: taps}.MinNotchWidth()
	gain := func(frequency float64) float64 { return cfg.gainAt(frequency*float64(cfg.Rate), narrowest) }
	f.audio.SetTaps(fir.Shaped(gain, dsp.BlackmanHarris4.Taper(taps)), fir.UsualBlock(taps))
	return nil
}

// Process replaces buf with audio.
func (f *FM) Process(buf []complex128) {
	for i, x := range buf {
		x = block.Clean(x)
		buf[i], f.last = complex(turns(x*cmplx.Conj(f.last)), 0), x
	}
	f.audio.Process(buf)
}

// Delay is how long a signal takes to pass through, in seconds.
func (f *FM) Delay() float64 { return f.audio.Delay() }

// Reset forgets all input so far, and takes up the latest settings at once.
func (f *FM) Reset() {
	f.last = 0
	f.audio.Reset()
}

// turns is the angle of x, from -0.5 to 0.5, and 0 for a zero of either sign.
func turns(x complex128) float64 {
	if x == 0 {
		return 0
	}
	return cmplx.Phase(x) / (2 * math.Pi)
}
