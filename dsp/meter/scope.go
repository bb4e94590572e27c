package meter

import (
	"cmp"

	"github.com/scampweb/scampweb/dsp/internal/block"
)

// ScopeConfig sets up a [Scope].
type ScopeConfig struct {
	Size int // samples kept, up to 1048576; default 4096
}

// Scope keeps the latest samples, for an oscilloscope or a phase display.
type Scope struct {
	history block.Ring[complex128]
}

// NewScope returns a scope full of silence.
func NewScope(cfg ScopeConfig) (*Scope, error) { return block.Configured(&Scope{}, cfg) }

// Configure changes the size, and keeps as many of the latest samples as fit.
func (s *Scope) Configure(cfg ScopeConfig) error {
	size := cmp.Or(cfg.Size, 4096)
	if err := block.CheckRange("scope size", size, 1, 1<<20, " samples"); err != nil {
		return err
	}
	s.history.Resize(size)
	return nil
}

// Write takes samples.
func (s *Scope) Write(src []complex128) { s.history.Write(src) }

// Trace appends the real parts of the samples kept to dst, oldest first.
func (s *Scope) Trace(dst []float32) []float32 {
	for _, part := range s.history.Parts() {
		for _, x := range part {
			dst = append(dst, float32(block.Clean64(real(x))))
		}
	}
	return dst
}

// Phase appends the samples kept to dst, oldest first, to be drawn as Q against I.
func (s *Scope) Phase(dst []complex128) []complex128 {
	for _, part := range s.history.Parts() {
		for _, x := range part {
			dst = append(dst, block.Clean(x))
		}
	}
	return dst
}

// Reset forgets all input so far.
func (s *Scope) Reset() { s.history.Reset() }
