package dsp

// A change of settings is spread over this long, so that it does not click.
const fadeSeconds = 0.02

// fade times a crossfade from old settings to new. The zero value is finished.
type fade struct {
	length, left int // samples
}

// newFade returns a fade that starts after wait samples.
func newFade(rate, wait int) fade {
	length := sampleCount(fadeSeconds, rate)
	return fade{length: length, left: length + wait}
}

// next returns the share of the old settings in the next sample. It falls
// from 1 to 0 with no slope at either end.
func (f *fade) next() float64 {
	f.left--
	t := min(1, float64(f.left)/float64(f.length))
	return t * t * (3 - 2*t)
}
