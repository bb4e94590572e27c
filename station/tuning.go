// Package station is a whole SCAMP modem: audio at any rate in and events out, text in and
// audio out. Everything streams in constant memory.
package station

import (
	"errors"
	"strconv"

	"github.com/scampweb/scampweb/dsp/fixed"
	"github.com/scampweb/scampweb/modem"
	"github.com/scampweb/scampweb/modem/bell202"
)

// The limits of a signal's centre frequency, in Hz, and of the audio's samples a second.
const (
	MinFrequency = 100
	MaxFrequency = 3000
	MinRate      = 4000
	MaxRate      = 384000
)

// DefaultFrequency returns the centre at which a radio with no frequency shifter, such as the
// RFBitBanger, hears the mode: that of its channels in the filter bank. In Hz.
func DefaultFrequency(mode modem.Mode) float64 {
	if mode == Bell202 {
		return (bell202.MarkHz + bell202.SpaceHz) / 2
	}
	upper, lower := mode.Channels()
	return (channelFrequency(mode, upper) + channelFrequency(mode, lower)) / 2
}

// Shift returns the distance between the mode's tones in Hz, or 0 for on-off keying.
func Shift(mode modem.Mode) float64 {
	if mode == Bell202 {
		return bell202.SpaceHz - bell202.MarkHz
	}
	return float64(mode.ShiftBauds()) / bitSeconds(mode)
}

// Bandwidth returns the width in Hz of the main lobes of the mode's spectrum.
func Bandwidth(mode modem.Mode) float64 {
	if mode == Bell202 {
		return Shift(mode) + bell202.Baud // the lobes of so narrow a shift merge, and end sooner
	}
	return Shift(mode) + 2/bitSeconds(mode)
}

// ChannelOffsets returns where the five tuning bars listen, in Hz from the centre, ascending.
func ChannelOffsets(mode modem.Mode) (offsets [fixed.Channels]float64) {
	for c := range fixed.Channel(fixed.Channels) {
		offsets[c] = channelFrequency(mode, c) - DefaultFrequency(mode)
	}
	return offsets
}

func channelFrequency(mode modem.Mode, c fixed.Channel) float64 {
	if mode == Bell202 { // the tones are the second and the fourth
		return bell202.MarkHz + (float64(c)-1)*Shift(mode)/2
	}
	return float64(mode.SampleRate()) * float64(mode.Waveform().Cycles(c)) / float64(c.Period())
}

func bitSeconds(mode modem.Mode) float64 { return float64(mode.BitMillis()) / 1000 }

func checkRate(rate int) error {
	if rate < MinRate || rate > MaxRate {
		return outOfRange("sample rate", float64(rate), MinRate, MaxRate, " Hz")
	}
	return nil
}

// checkTuning makes sure that audio at this rate can hold the signal.
func checkTuning(rate int, mode modem.Mode, frequency float64) error {
	if err := checkRate(rate); err != nil {
		return err
	}
	if mode == Bell202 {
		if rate < bell202.MinRate {
			return outOfRange("for bell202, sample rate", float64(rate), bell202.MinRate, MaxRate, " Hz")
		}
		return nil
	}
	if mode >= modem.ModeCount {
		return errors.New("unknown mode")
	}
	if !(frequency >= MinFrequency && frequency <= MaxFrequency) {
		return outOfRange("frequency", frequency, MinFrequency, MaxFrequency, " Hz")
	}
	if frequency+Bandwidth(mode)/2 > float64(rate)/2 {
		return errors.New("frequency " + number(frequency) + " Hz is too high for a sample rate of " + strconv.Itoa(rate) + " Hz")
	}
	return nil
}

func outOfRange(what string, value, low, high float64, unit string) error {
	return errors.New(what + " " + number(value) + unit + " is outside " + number(low) + " to " + number(high) + unit)
}

func number(x float64) string { return strconv.FormatFloat(x, 'g', 8, 64) }
