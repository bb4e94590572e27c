package filter

import (
	"cmp"
	"math"
	"slices"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/internal/block"
	"github.com/scampweb/scampweb/dsp/internal/fir"
)

// Point is the gain of an [Equalizer] at one frequency.
type Point struct {
	Frequency float64 // Hz, from 0 to half the rate
	Gain      float64 // dB, from -60 to 40
}

// EqualizerConfig sets up an [Equalizer].
type EqualizerConfig struct {
	Rate   int     // samples a second
	Points []Point // at most 256, in any order; the gain in dB runs straight between them
	Preamp float64 // dB at every frequency, from -60 to 40

	// RollOff makes the gain fall as the fourth power of frequency beyond the
	// outermost points. Without it, their gains hold.
	RollOff bool

	Taps         int // from 16 to 32768; the default is one less than the bandpass's
	Window       dsp.Window
	MinimumPhase bool
}

func (c EqualizerConfig) check(rate int) error {
	err := cmp.Or(
		block.CheckSameRate("equalizer", rate, c.Rate),
		block.CheckRange("number of equalizer points", len(c.Points), 0, 256, ""),
		block.CheckRange("equalizer preamp", c.Preamp, -60, 40, " dB"),
		block.CheckRange("equalizer length", c.Taps, fir.MinTaps, fir.MaxTaps, " taps"),
		block.CheckChoice("equalizer window", c.Window, dsp.BlackmanHarris7))
	for _, p := range c.Points {
		err = cmp.Or(err,
			block.CheckRange("equalizer frequency", p.Frequency, 0, float64(c.Rate)/2, " Hz"),
			block.CheckRange("equalizer gain", p.Gain, -60, 40, " dB"))
	}
	return err
}

// gainAt is the amplitude ratio that the sorted points ask for.
func (c EqualizerConfig) gainAt(hz float64) float64 {
	if len(c.Points) == 0 {
		return 1
	}
	next := slices.IndexFunc(c.Points, func(p Point) bool { return p.Frequency > hz })
	if next > 0 {
		below, above := c.Points[next-1], c.Points[next]
		return block.Amplitude(below.Gain + (above.Gain-below.Gain)*(hz-below.Frequency)/(above.Frequency-below.Frequency))
	}
	end := c.Points[0]
	if next < 0 {
		end = c.Points[len(c.Points)-1]
	}
	if !c.RollOff || hz == end.Frequency {
		return block.Amplitude(end.Gain)
	}
	return block.Amplitude(end.Gain) * math.Pow(min(hz, end.Frequency)/max(hz, end.Frequency), 4)
}

// Equalizer is an FIR filter with a continuous response through any points.
type Equalizer struct {
	rate   int
	filter *fir.Filter
}

// NewEqualizer designs an equalizer.
func NewEqualizer(cfg EqualizerConfig) (*Equalizer, error) {
	return block.Configured(&Equalizer{cfg.Rate, fir.New(cfg.Rate)}, cfg)
}

// Configure changes any setting but the rate, with a crossfade of 20 ms.
func (e *Equalizer) Configure(cfg EqualizerConfig) error {
	cfg.Taps = cmp.Or(cfg.Taps, fir.UsualTaps(cfg.Rate)-1)
	if err := cfg.check(e.rate); err != nil {
		return err
	}
	cfg.Points = slices.Clone(cfg.Points)
	slices.SortStableFunc(cfg.Points, func(a, b Point) int { return cmp.Compare(a.Frequency, b.Frequency) })
	preamp := block.Amplitude(cfg.Preamp)
	taps := fir.Shaped(func(f float64) float64 { return preamp * cfg.gainAt(f*float64(cfg.Rate)) }, cfg.Window.Taper(cfg.Taps))
	if cfg.MinimumPhase {
		taps = fir.MinimumPhase(taps)
	}
	e.filter.SetTaps(taps, fir.UsualBlock(cfg.Taps))
	return nil
}

// Process filters buf in place.
func (e *Equalizer) Process(buf []complex128) { e.filter.Process(buf) }

// Delay is how long a signal takes to pass through, in seconds.
func (e *Equalizer) Delay() float64 { return e.filter.Delay() }

// Reset forgets all input so far, and takes up the latest settings at once.
func (e *Equalizer) Reset() { e.filter.Reset() }
