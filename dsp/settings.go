package dsp

import "github.com/scampweb/scampweb/dsp/internal/block"

// The sample rates that every block accepts.
const (
	MinRate = block.MinRate
	MaxRate = block.MaxRate
)
