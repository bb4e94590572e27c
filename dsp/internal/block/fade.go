package block

// A change of settings is spread over this long, so that it does not click.
const fadeSeconds = 0.02

// Fade times a crossfade from old settings to new. The zero value is finished.
type Fade struct {
	length int
	Left   int // samples
}

// NewFade returns a fade that starts after wait samples.
func NewFade(rate, wait int) Fade {
	length := SampleCount(fadeSeconds, rate)
	return Fade{length: length, Left: length + wait}
}

// Next returns the share of the old settings in the next sample. It falls
// from 1 to 0 with no slope at either end.
func (f *Fade) Next() float64 {
	f.Left--
	t := min(1, float64(f.Left)/float64(f.length))
	return t * t * (3 - 2*t)
}
