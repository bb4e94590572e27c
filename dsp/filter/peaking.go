package filter

import "github.com/scampweb/scampweb/dsp/internal/block"

// PeakingConfig sets up a [Peaking] filter.
type PeakingConfig struct {
	Rate int // samples a second
	Peak
}

// Peaking is the CW peaking filter: one peak, with gentle skirts that do not ring.
type Peaking struct {
	lobe Dolly
}

// NewPeaking designs a peaking filter.
func NewPeaking(cfg PeakingConfig) (*Peaking, error) {
	return block.Configured(&Peaking{Dolly{rate: cfg.Rate}}, cfg)
}

// Configure changes any setting but the rate, with a crossfade of 20 ms.
func (p *Peaking) Configure(cfg PeakingConfig) error {
	return p.lobe.Configure(DollyConfig{cfg.Rate, []Peak{cfg.Peak}})
}

// Process filters buf in place.
func (p *Peaking) Process(buf []complex128) { p.lobe.Process(buf) }

// Reset forgets all input so far, and takes up the latest settings at once.
func (p *Peaking) Reset() { p.lobe.Reset() }
