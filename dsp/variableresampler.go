package dsp

import (
	"math"

	"github.com/scampweb/scampweb/dsp/internal/block"
)

// Sample is a sample of audio or of complex baseband.
type Sample interface {
	float32 | complex128
}

// MaxStretch is how far from 1 the factor of a [VariableResampler] may be.
const MaxStretch = 0.05

// A variable resampler places its outputs to this fraction of an input sample.
const finePhases = 1 << 40

// VariableResampler is a resampler whose ratio can be trimmed while it runs, to
// one part in 10⁹ or better. Its filter is the one for the nominal rates.
type VariableResampler[S Sample] struct {
	nominalStep float64 // input samples for each output
	delay       float64
	step        *int64 // the core's, in finePhases
	core        interface {
		process(dst, src []S) []S
		reset()
	}
}

// NewVariableResampler returns a resampler at the nominal ratio, OutRate/InRate.
func NewVariableResampler[S Sample](cfg ResamplerConfig) (*VariableResampler[S], error) {
	if err := cfg.check(); err != nil {
		return nil, err
	}
	v := &VariableResampler[S]{nominalStep: float64(cfg.InRate) / float64(cfg.OutRate)}
	switch v := any(v).(type) {
	case *VariableResampler[float32]:
		attach(v, cfg, &resampler[float32, float32]{load: block.CleanAudio, dot: dotAudio, blend: blendAudio})
	case *VariableResampler[complex128]:
		attach(v, cfg, &resampler[complex128, float64]{load: block.CleanBaseband, dot: dotBaseband, blend: block.Blend})
	}
	return v, v.SetFactor(1)
}

func attach[S Sample, T float32 | float64](v *VariableResampler[S], cfg ResamplerConfig, core *resampler[S, T]) {
	core.use(designPolyphase[T](cfg, finePhases, 0))
	v.core, v.step, v.delay = core, &core.down, core.delay
}

// SetFactor makes the ratio factor·OutRate/InRate, with no jump in the signal.
// It does not allocate.
func (v *VariableResampler[S]) SetFactor(factor float64) error {
	if err := block.CheckRange("resampling factor", factor, 1-MaxStretch, 1+MaxStretch, ""); err != nil {
		return err
	}
	*v.step = int64(math.Round(finePhases * v.nominalStep / factor))
	return nil
}

// Process resamples src and appends the result to dst, which must not overlap it.
func (v *VariableResampler[S]) Process(dst, src []S) []S { return v.core.process(dst, src) }

// Delay is how long a signal takes to pass through, in seconds.
func (v *VariableResampler[S]) Delay() float64 { return v.delay }

// Reset forgets all input so far, and keeps the factor.
func (v *VariableResampler[S]) Reset() { v.core.reset() }
