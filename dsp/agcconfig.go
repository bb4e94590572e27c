package dsp

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/scampweb/scampweb/dsp/internal/block"
)

// AGCMode chooses how fast an [AGC] recovers after a strong signal.
type AGCMode uint8

// The AGC modes, from the slowest to the fastest.
const (
	AGCOff  AGCMode = iota // a fixed gain
	AGCLong                // hang 2 s, decay 2 s
	AGCSlow                // hang 1 s, decay 0.5 s
	AGCMed                 // no hang, decay 0.25 s
	AGCFast                // no hang, decay 0.05 s
)

var agcModes = [...]struct {
	name        string
	hang, decay float64 // seconds
}{
	AGCOff:  {"off", 0, 0.25},
	AGCLong: {"long", 2, 2},
	AGCSlow: {"slow", 1, 0.5},
	AGCMed:  {"med", 0, 0.25},
	AGCFast: {"fast", 0, 0.05},
}

// ParseAGCMode returns the mode with this name, in either case.
func ParseAGCMode(name string) (AGCMode, error) {
	for mode, preset := range agcModes {
		if strings.EqualFold(name, preset.name) {
			return AGCMode(mode), nil
		}
	}
	return AGCOff, errors.New("unknown AGC mode " + strconv.Quote(name) + ": use off, long, slow, med or fast")
}

// String returns the name that [ParseAGCMode] takes.
func (m AGCMode) String() string {
	if int(m) >= len(agcModes) {
		return "AGCMode(" + strconv.Itoa(int(m)) + ")"
	}
	return agcModes[m].name
}

// None turns off a setting for which zero means the default.
const None = -1

// AGCConfig sets up an [AGC]. Rate and Mode are enough.
type AGCConfig struct {
	Rate int // samples a second
	Mode AGCMode

	MaxGain   float64 // dB, up to 120; default 80
	Slope     float64 // dB that the output rises from the threshold to full scale, up to 20, or None; default 3.5
	FixedGain float64 // dB in AGCOff, from -120 to 120

	Attack    float64 // time constant, 0.0001 to 0.1 s; default 0.001. The look-ahead is four of these
	Decay     float64 // time constant, 0.005 to 60 s; default from Mode
	Hang      float64 // seconds that the gain holds after a signal, up to 60, or None; default from Mode
	HangLevel float64 // dBFS that a signal must average to get the hang; default -70
}

// resolve fills in the defaults and checks the result.
func (c AGCConfig) resolve() (AGCConfig, error) {
	if int(c.Mode) >= len(agcModes) {
		return c, errors.New("AGC mode " + block.Decimal(int(c.Mode)) + " is unknown")
	}
	c.MaxGain = cmp.Or(c.MaxGain, 80)
	c.Slope = optional(c.Slope, 3.5)
	c.Attack = cmp.Or(c.Attack, 0.001)
	c.Decay = cmp.Or(c.Decay, agcModes[c.Mode].decay)
	c.Hang = optional(c.Hang, agcModes[c.Mode].hang)
	c.HangLevel = cmp.Or(c.HangLevel, -70)
	return c, cmp.Or(
		block.CheckRate("AGC rate", c.Rate),
		block.CheckRange("AGC maximum gain", c.MaxGain, 0, 120, " dB"),
		block.CheckRange("AGC slope", c.Slope, 0, 20, " dB"),
		block.CheckRange("AGC fixed gain", c.FixedGain, -120, 120, " dB"),
		block.CheckRange("AGC attack", c.Attack, 0.0001, 0.1, " s"),
		block.CheckRange("AGC decay", c.Decay, burstDecaySeconds, 60, " s"),
		block.CheckRange("AGC hang", c.Hang, 0, 60, " s"),
		block.CheckRange("AGC hang level", c.HangLevel, -200, 0, " dBFS"),
	)
}

func optional(value, usual float64) float64 {
	if value == None {
		return 0
	}
	return cmp.Or(value, usual)
}
