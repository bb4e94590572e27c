package transmit

import (
	"cmp"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/internal/block"
)

// ALCConfig sets up an [ALC].
type ALCConfig struct {
	Rate    int     // samples a second
	MaxGain float64 // dB given to a weak signal, from 0 to 60
	Attack  float64 // time constant, from 0.0001 to 0.1 s; default 0.001. The look-ahead is four of these
	Decay   float64 // time constant, from 0.005 to 60 s; default 0.01
}

// An ALC is an AGC with no slope and no hang.
func (c ALCConfig) agc() (dsp.AGCConfig, error) {
	const unity = 1e-12 // dB; zero would mean the AGC's default
	c.Attack, c.Decay = cmp.Or(c.Attack, 0.001), cmp.Or(c.Decay, 0.01)
	agc := dsp.AGCConfig{Rate: c.Rate, Mode: dsp.AGCFast, MaxGain: max(c.MaxGain, unity), Slope: dsp.None, Attack: c.Attack, Decay: c.Decay}
	return agc, cmp.Or(
		block.CheckRate("ALC rate", c.Rate),
		block.CheckRange("ALC maximum gain", c.MaxGain, 0, 60, " dB"),
		block.CheckRange("ALC attack", c.Attack, 0.0001, 0.1, " s"),
		block.CheckRange("ALC decay", c.Decay, 0.005, 60, " s"))
}

// ALC looks ahead and turns the gain down in time, so that its output's magnitude
// never passes 1. It leaves a signal below -0.16 dBFS alone.
type ALC struct {
	agc *dsp.AGC
}

// NewALC returns an automatic level control.
func NewALC(cfg ALCConfig) (*ALC, error) {
	settings, err := cfg.agc()
	if err != nil {
		return nil, err
	}
	agc, err := dsp.NewAGC(settings)
	return &ALC{agc}, err
}

// Configure changes any setting but the rate and the attack.
func (a *ALC) Configure(cfg ALCConfig) error {
	settings, err := cfg.agc()
	if err != nil {
		return err
	}
	return a.agc.Configure(settings)
}

// Process limits buf in place.
func (a *ALC) Process(buf []complex128) { a.agc.Process(buf) }

// Gain is the gain given to the latest sample, in dB.
func (a *ALC) Gain() float64 { return a.agc.Gain() }

// Delay is the look-ahead, in seconds.
func (a *ALC) Delay() float64 { return a.agc.Delay() }

// Reset forgets all input so far.
func (a *ALC) Reset() { a.agc.Reset() }
