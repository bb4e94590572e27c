package receiver

import (
	"cmp"

	"github.com/scampweb/scampweb/dsp/internal/block"
)

// PanelConfig sets up a [Panel].
type PanelConfig struct {
	Rate int     // samples a second
	Gain float64 // dB, from -120 to 120
	Mute bool

	// Pan runs from -1, left only, to 1, right only. At 0 both sides have the whole gain.
	Pan float64
	// Binaural puts Q on the right, in place of a copy of I.
	Binaural bool
}

// Panel is the patch panel. It turns baseband into a pair of audio channels: left in
// the real part, and right in the imaginary.
type Panel struct {
	rate                  int
	left, right, rightOfQ block.Glide // gains
}

// NewPanel returns a patch panel.
func NewPanel(cfg PanelConfig) (*Panel, error) {
	return block.Configured(&Panel{rate: cfg.Rate}, cfg)
}

// Configure changes any setting but the rate, over 20 ms.
func (p *Panel) Configure(cfg PanelConfig) error {
	if err := cmp.Or(
		block.CheckSameRate("panel", p.rate, cfg.Rate),
		block.CheckRange("gain", cfg.Gain, -120, 120, " dB"),
		block.CheckRange("pan", cfg.Pan, -1, 1, ""),
	); err != nil {
		return err
	}
	gain := block.Amplitude(cfg.Gain)
	if cfg.Mute {
		gain = 0
	}
	right, rightOfQ := gain*min(1, 1+cfg.Pan), 0.0
	if cfg.Binaural {
		right, rightOfQ = 0, right
	}
	p.left.Set(gain*min(1, 1-cfg.Pan), p.rate)
	p.right.Set(right, p.rate)
	p.rightOfQ.Set(rightOfQ, p.rate)
	return nil
}

// Process replaces buf with the two channels.
func (p *Panel) Process(buf []complex128) {
	left, leftSteady := p.left.Steady()
	right, rightSteady := p.right.Steady()
	rightOfQ, qSteady := p.rightOfQ.Steady()
	moving := !leftSteady || !rightSteady || !qSteady
	for i, x := range buf {
		if moving {
			left, right, rightOfQ = p.left.Next(), p.right.Next(), p.rightOfQ.Next()
		}
		x = block.Clean(x)
		buf[i] = complex(real(x)*left, real(x)*right+imag(x)*rightOfQ)
	}
}

// Reset takes up the latest settings at once.
func (p *Panel) Reset() {
	p.left.Reset()
	p.right.Reset()
	p.rightOfQ.Reset()
}
