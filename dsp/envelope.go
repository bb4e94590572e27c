package dsp

import "github.com/scampweb/scampweb/dsp/internal/block"

const (
	// A peak this many times the recent mean magnitude is a burst, not a signal.
	burstRatio        = 5
	meanSeconds       = 0.25
	burstDecaySeconds = 0.005

	// A signal within 1 dB of the held level has not ended, so its hang has not begun.
	presentRatio = 0.89
	// After a hang the signal is known to be gone, so the gain comes back quickly.
	recoverySeconds = 0.1

	// The envelope of digital silence, which keeps it clear of zero and denormals.
	silentMagnitude = 1e-12
)

// envelope is the level that an AGC works from. It has two decays: level falls
// quickly after a burst, but only as far as held, which follows lasting signals.
type envelope struct {
	attack, decay, burstDecay, recovery, averaging float64 // smoothing factors
	hang                                           int     // samples
	hangLevel                                      float64

	level, held, mean float64
	hanging           bool // the last signal earned a hang
	hangLeft          int
}

func (e *envelope) configure(cfg AGCConfig) {
	rate := float64(cfg.Rate)
	e.attack = block.Smoothing(cfg.Attack, rate)
	e.decay = block.Smoothing(cfg.Decay, rate)
	e.burstDecay = block.Smoothing(burstDecaySeconds, rate)
	e.recovery = block.Smoothing(min(recoverySeconds, cfg.Decay), rate)
	e.averaging = block.Smoothing(meanSeconds, rate)
	e.hang, e.hangLevel = block.SampleCount(cfg.Hang, cfg.Rate), block.Amplitude(cfg.HangLevel)
	e.hanging, e.hangLeft = e.hanging && e.hang > 0, min(e.hangLeft, e.hang)
}

func (e *envelope) reset() {
	e.level, e.held, e.mean = silentMagnitude, silentMagnitude, silentMagnitude
	e.hanging, e.hangLeft = false, 0
}

// next takes a sample's magnitude and the peak of the look-ahead, and returns the level.
func (e *envelope) next(magnitude, peak float64) float64 {
	e.mean += (magnitude - e.mean) * e.averaging
	e.release(peak)
	if peak < e.level {
		e.level = block.Larger(e.held, e.level+(peak-e.level)*e.burstDecay)
		return e.level
	}
	e.level += (peak - e.level) * e.attack
	if e.level <= burstRatio*e.mean {
		e.held = e.level
	}
	return e.level
}

// release lets the held level hang, or fall towards the peak.
func (e *envelope) release(peak float64) {
	switch {
	case peak > e.held:
		if peak <= burstRatio*e.mean {
			e.renewHang()
		} else if e.hangLeft > 0 {
			e.hangLeft--
		}
	case peak >= presentRatio*e.held:
		e.renewHang()
		e.held += (peak - e.held) * e.decay
	case !e.hanging:
		e.held += (peak - e.held) * e.decay
	case e.hangLeft > 0:
		e.hangLeft--
	default:
		e.held += (peak - e.held) * e.recovery
	}
}

func (e *envelope) renewHang() {
	e.hanging, e.hangLeft = e.hang > 0 && e.mean > e.hangLevel, e.hang
}
