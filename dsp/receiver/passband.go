package receiver

import (
	"math"
	"slices"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/demod"
	"github.com/scampweb/scampweb/dsp/filter"
	"github.com/scampweb/scampweb/dsp/internal/block"
	"github.com/scampweb/scampweb/dsp/internal/fir"
)

// zero is the frequency in the I/Q that is moved to 0 Hz.
func (c Config) zero() float64 {
	if c.Mode == demod.ModeCW {
		return c.Tune - c.Pitch
	}
	return c.Tune
}

// shift is the shifter's setting. Frequencies wrap round at the rate.
func (c Config) shift() float64 { return math.Remainder(-c.zero(), float64(c.InRate)) }

func (c Config) hasPassband() bool { return c.Low != 0 || c.High != 0 }

// edges returns the bandpass's edges, in Hz from zero.
func (c Config) edges() (low, high float64) {
	low, high = c.Low, c.High
	half := float64(c.Rate) / 2
	if !c.hasPassband() {
		low, high = c.usualPassband()
		high = min(high, half)
	}
	switch {
	case low < 0 || low >= high: // the latter is for the bandpass to refuse
		return low, high
	case c.Mode == demod.ModeLSB:
		return -high, -low
	case c.Mode == demod.ModeAM || c.Mode == demod.ModeSAM:
		return -high, high
	case c.Mode == demod.ModeFM:
		fm := c.fm().WithDefaults()
		high = min(half, fm.Deviation+fm.High) // Carson's rule
		return -high, high
	}
	return low, high
}

func (c Config) usualPassband() (low, high float64) {
	switch c.Mode {
	case demod.ModeAudio:
		return 0, math.Inf(1)
	case demod.ModeUSB, demod.ModeLSB:
		return 100, 3200
	case demod.ModeCW:
		return max(c.Pitch/4, c.Pitch-250), c.Pitch + 250
	default:
		return 0, 4000
	}
}

// fm returns the FM demodulator's settings, in whose audio the notches are cut.
func (c Config) fm() demod.FMConfig {
	fm := c.FM
	fm.Rate, fm.Notches = c.Rate, slices.Concat(fm.Notches, c.Notches)
	if c.hasPassband() && c.Low >= 0 {
		fm.Low, fm.High = max(1, c.Low), c.High
	}
	return fm
}

func (c Config) notches() []dsp.Notch {
	var notches []dsp.Notch
	for _, upper := range c.Notches {
		lower := dsp.Notch{Frequency: -upper.Frequency, Width: upper.Width}
		switch c.Mode {
		case demod.ModeAudio, demod.ModeUSB, demod.ModeCW:
			notches = append(notches, upper)
		case demod.ModeLSB:
			notches = append(notches, lower)
		case demod.ModeAM, demod.ModeSAM:
			notches = append(notches, lower, upper)
		}
	}
	return filter.AppendNotches(notches, c.RadioNotches, c.Centre+c.zero())
}

// bandpass returns the bandpass's settings, or nil if none is needed.
func (c Config) bandpass() *dsp.BandpassConfig {
	b := dsp.BandpassConfig{Rate: c.Rate, Notches: c.notches(), Taps: c.Taps, Block: c.Block, Window: c.Window, MinimumPhase: c.MinimumPhase}
	b.Low, b.High = c.edges()
	if c.Mode == demod.ModeAudio {
		if !c.hasPassband() && len(b.Notches) == 0 {
			return nil
		}
		b.Gain = block.Decibels(4) // the positive frequencies hold half of the amplitude
	}
	if b.Taps == 0 {
		b.Taps = enoughTaps(b)
	}
	return &b
}

// enoughTaps returns an odd length, whose delay is a whole number of samples.
func enoughTaps(b dsp.BandpassConfig) int {
	const slack = 1.01 // a notch may be this much wider than was asked
	narrowest := b.High - b.Low
	for _, n := range b.Notches {
		if n.Width > 0 {
			narrowest = min(narrowest, n.Width)
		}
	}
	b.Taps = fir.UsualTaps(b.Rate)
	for b.Taps < fir.MaxTaps && b.MinNotchWidth() > slack*narrowest {
		b.Taps *= 2
	}
	return b.Taps - 1
}
