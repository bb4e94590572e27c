package dsp

import (
	"cmp"
	"errors"
)

// Notch is a band that a [Bandpass] removes.
type Notch struct {
	// Frequency is the centre, in Hz. It need not be in the passband.
	Frequency float64
	// Width is in Hz between the -6 dB points. It is raised to
	// [BandpassConfig.MinNotchWidth], so zero gives the narrowest notch.
	Width float64
}

// BandpassConfig sets up a [Bandpass].
type BandpassConfig struct {
	Rate      int     // samples a second
	Low, High float64 // Hz at the -6 dB points; either may be negative
	Notches   []Notch // at most 1024; they may overlap

	// Taps is the filter's length, from 16 to 32768. More taps give sharper
	// edges, narrower notches and more delay. The default is the power of two
	// that spans 1/24 s or more, and at least 128: 2048 at 48 kHz.
	Taps int

	// Block is how many samples are gathered for each transform: a power of
	// two from 8 to 32768. A longer block, up to Taps, costs less and delays
	// more. The default is an eighth of Taps, and at least 16.
	Block int

	Window       Window
	MinimumPhase bool // far less delay, which then varies with frequency
}

const (
	minTaps, maxTaps = 16, 32768
	minBlock         = 8
	maxNotches       = 1024
)

func (c BandpassConfig) withDefaults() BandpassConfig {
	c.Taps = cmp.Or(c.Taps, min(maxTaps, max(128, powerOfTwo(c.Rate/24))))
	c.Block = cmp.Or(c.Block, max(16, powerOfTwo(c.Taps/8)))
	return c
}

func (c BandpassConfig) check() error {
	err := cmp.Or(
		checkRate("bandpass rate", c.Rate),
		checkFrequency("bandpass low edge", c.Low, c.Rate),
		checkFrequency("bandpass high edge", c.High, c.Rate),
		checkRange("bandpass length", c.Taps, minTaps, maxTaps, " taps"),
		checkRange("bandpass block", c.Block, minBlock, maxTaps, " samples"),
		checkRange("number of notches", len(c.Notches), 0, maxNotches, ""),
		c.Window.check("bandpass"),
	)
	for _, notch := range c.Notches {
		err = cmp.Or(err,
			checkRange("notch frequency", notch.Frequency, -MaxRate, MaxRate, " Hz"),
			checkRange("notch width", notch.Width, 0, MaxRate, " Hz"))
	}
	switch {
	case err != nil:
		return err
	case c.Low >= c.High:
		return errors.New("bandpass low edge must be below its high edge")
	case c.Block != powerOfTwo(c.Block):
		return errors.New("bandpass block must be a power of two")
	}
	return nil
}

// MinNotchWidth is the width in Hz of the narrowest notch that is 100 dB deep
// at this rate, length and window. It is zero for an unknown window.
func (c BandpassConfig) MinNotchWidth() float64 {
	if c.Window.check("bandpass") != nil {
		return 0
	}
	return windows[c.Window].notchBins * float64(c.Rate) / float64(c.withDefaults().Taps)
}

func (c BandpassConfig) design() []complex128 {
	rate := float64(c.Rate)
	bands := []band{{c.Low / rate, c.High / rate}}
	for _, notch := range c.Notches {
		half := max(notch.Width, c.MinNotchWidth()) / 2
		bands = without(bands, band{(notch.Frequency - half) / rate, (notch.Frequency + half) / rate})
	}
	taps := linearPhase(bands, c.Taps, c.Window)
	if c.MinimumPhase && len(bands) > 0 {
		return minimumPhase(taps)
	}
	return taps
}

// Bandpass is an FIR bandpass filter with notches, for complex baseband.
type Bandpass struct {
	rate  int
	delay float64 // seconds

	filter  *convolver
	fading  *convolver // the filter before, while fade lasts
	waiting *convolver // the filter to come, when fade is over
	fade    fade

	history ring[complex128] // brings a new filter up to date
	missing int              // samples that history lacks since it grew
	started bool
	scratch [256]complex128
}

// NewBandpass designs a filter.
func NewBandpass(cfg BandpassConfig) (*Bandpass, error) {
	b := &Bandpass{rate: cfg.Rate}
	if err := b.Configure(cfg); err != nil {
		return nil, err
	}
	return b, nil
}

// Configure changes any setting but the rate, with a crossfade of 20 ms.
func (b *Bandpass) Configure(cfg BandpassConfig) error {
	cfg = cfg.withDefaults()
	if err := cmp.Or(cfg.check(), checkUnchanged("bandpass rate", b.rate, cfg.Rate)); err != nil {
		return err
	}
	taps := cfg.design()
	b.waiting = newConvolver(taps, cfg.Block)
	b.delay = (meanDelay(taps) + float64(cfg.Block)) / float64(b.rate)
	if lack := cfg.Taps + cfg.Block - len(b.history.samples); lack > 0 {
		b.history.resize(cfg.Taps + cfg.Block)
		b.missing += lack
	}
	if !b.started {
		b.Reset()
	}
	return nil
}

// Process filters buf in place. It may have any length.
func (b *Bandpass) Process(buf []complex128) {
	for len(buf) > 0 {
		if b.waiting != nil && b.fade.left == 0 {
			b.startFade()
		}
		part := buf
		if b.fade.left > 0 {
			part = buf[:min(len(buf), b.fade.left, len(b.scratch))]
		}
		b.history.write(part)
		b.missing, b.started = max(0, b.missing-len(part)), true
		if b.fade.left > 0 {
			b.crossfade(part)
		} else {
			b.filter.process(part, part)
		}
		buf = buf[len(part):]
	}
}

func (b *Bandpass) startFade() {
	b.fading, b.filter, b.waiting = b.filter, b.waiting, nil
	b.fade = newFade(b.rate, b.missing)
	for _, past := range b.history.parts() {
		for len(past) > 0 {
			n := min(len(past), len(b.scratch))
			b.filter.process(b.scratch[:], past[:n])
			past = past[n:]
		}
	}
}

func (b *Bandpass) crossfade(buf []complex128) {
	b.fading.process(b.scratch[:], buf)
	b.filter.process(buf, buf)
	for i, x := range buf {
		buf[i] = blendBaseband(x, b.scratch[i], b.fade.next())
	}
}

// Delay is how long a signal takes to pass through, in seconds, the block
// included. With minimum phase it is the mean over the passband.
func (b *Bandpass) Delay() float64 { return b.delay }

// Reset forgets all input so far, and takes up the latest settings at once.
func (b *Bandpass) Reset() {
	b.filter = cmp.Or(b.waiting, b.filter)
	b.filter.reset()
	b.history.reset()
	b.fading, b.waiting, b.fade, b.missing, b.started = nil, nil, fade{}, 0, false
}
