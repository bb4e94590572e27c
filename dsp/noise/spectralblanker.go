package noise

import (
	"cmp"
	"slices"

	"github.com/scampweb/scampweb/dsp/internal/block"
)

// SpectralBlankerConfig sets up a [SpectralBlanker].
type SpectralBlankerConfig struct {
	Rate int // samples a second
	// Threshold is how many times the usual peaks of the prediction error an
	// impulse must be, from 1.5 to 100. The default is 2.5.
	Threshold float64
}

const (
	repairHopSeconds = 0.024
	longestRepair    = 0.004  // seconds
	repairGuard      = 0.0002 // seconds repaired on each side of an impulse
	highestOrder     = 32
	peakStretches    = 5 // each holds about one pulse of a low voice
)

// SpectralBlanker finds impulses by how badly linear prediction foresees them,
// from both sides, and puts the predicted signal in their place. So it works under
// signals stronger than the impulse. It takes a buzz of over about 60 impulses a
// second for a voice, and leaves that alone.
type SpectralBlanker struct {
	cfg            SpectralBlankerConfig
	longest, guard int // samples
	stream         hopper
	model          predictor
	surprises      []float64
}

// NewSpectralBlanker returns a spectral blanker.
func NewSpectralBlanker(cfg SpectralBlankerConfig) (*SpectralBlanker, error) {
	b, err := block.Configured(&SpectralBlanker{cfg: cfg}, cfg)
	if err != nil {
		return nil, err
	}
	hop := max(48, block.SampleCount(repairHopSeconds, cfg.Rate))
	b.longest = max(8, block.SampleCount(longestRepair, cfg.Rate))
	b.guard = max(1, block.SampleCount(repairGuard, cfg.Rate))
	b.stream, b.surprises = newHopper(2*hop, hop), make([]float64, 2*hop)
	b.model = newPredictor(2*hop, min(highestOrder, hop/6), b.longest)
	return b, nil
}

// Configure changes any setting but the rate.
func (b *SpectralBlanker) Configure(cfg SpectralBlankerConfig) error {
	cfg.Threshold = cmp.Or(cfg.Threshold, 2.5)
	err := cmp.Or(
		block.CheckSameRate("spectral blanker", b.cfg.Rate, cfg.Rate),
		block.CheckRange("spectral blanker threshold", cfg.Threshold, 1.5, 100, ""))
	if err == nil {
		b.cfg = cfg
	}
	return err
}

// Process blanks buf in place.
func (b *SpectralBlanker) Process(buf []complex128) { b.stream.process(buf, b.mend) }

// mend repairs the impulses that start in the middle half of the frame.
func (b *SpectralBlanker) mend() {
	frame := b.stream.frame
	b.model.fit(frame)
	limit := b.cfg.Threshold * b.cfg.Threshold * b.usualPeak()
	for at := len(frame) / 4; at < len(frame)/4+len(b.stream.ready); at++ {
		if b.surprises[at] <= limit {
			continue
		}
		// An impulse starts where the past fails to predict it, and ends where the future
		// does. The start of a sound is no surprise to its future.
		reach := at + b.longest - 2*b.guard - 1
		last := reach
		for last >= at && b.model.surprise(frame, last, +1) <= limit {
			last--
		}
		if last >= at {
			b.repair(frame, at-b.guard, last+b.guard+1)
		}
		at = reach
	}
	copy(b.stream.ready, frame)
}

// repair works twice, since the impulse itself spoilt the first model.
func (b *SpectralBlanker) repair(frame []complex128, from, to int) {
	b.model.restore(frame, from, to)
	b.model.fit(frame)
	b.model.restore(frame, from, to)
}

// usualPeak works out the surprises, and returns the median of their peaks in some stretches.
func (b *SpectralBlanker) usualPeak() float64 {
	var peaks [peakStretches]float64
	first := len(b.model.whitener)
	for at := first; at < len(b.surprises); at++ {
		b.surprises[at] = b.model.surprise(b.stream.frame, at, -1)
	}
	known := b.surprises[first:]
	for i := range peaks {
		for _, surprise := range known[i*len(known)/peakStretches : (i+1)*len(known)/peakStretches] {
			peaks[i] = block.Larger(peaks[i], surprise)
		}
	}
	slices.Sort(peaks[:])
	return peaks[peakStretches/2]
}

// Delay is how long a signal takes to pass through, in seconds.
func (b *SpectralBlanker) Delay() float64 { return float64(len(b.stream.frame)) / float64(b.cfg.Rate) }

// Reset forgets all input so far.
func (b *SpectralBlanker) Reset() { b.stream.reset() }
