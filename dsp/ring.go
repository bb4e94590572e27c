package dsp

// ring remembers the latest samples of a stream. It starts full of silence.
type ring[S float32 | complex128] struct {
	samples []S
	oldest  int
}

func newRing[S float32 | complex128](size int) ring[S] {
	return ring[S]{samples: make([]S, size)}
}

func (r *ring[S]) write(src []S) {
	for len(src) > 0 {
		n := copy(r.samples[r.oldest:], src)
		src = src[n:]
		if r.oldest += n; r.oldest == len(r.samples) {
			r.oldest = 0
		}
	}
}

// parts returns the samples in order, in two pieces.
func (r *ring[S]) parts() [2][]S {
	return [2][]S{r.samples[r.oldest:], r.samples[:r.oldest]}
}

// resize keeps as many of the latest samples as fit, after silence.
func (r *ring[S]) resize(size int) {
	resized := newRing[S](size)
	for _, part := range r.parts() {
		resized.write(part)
	}
	*r = resized
}

func (r *ring[S]) reset() {
	clear(r.samples)
	r.oldest = 0
}
