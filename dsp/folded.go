package dsp

import "github.com/scampweb/scampweb/dsp/internal/block"

// sumLanes is two SIMD vectors of float32, so that one need not wait for the other. Eight measured faster than sixteen.
const sumLanes = 8

// A foldedFilter holds the first half of its complex taps, in even number. The second half is their conjugate, reversed.
type foldedFilter struct {
	re, im         []float32
	reSums, imSums []float32 // for dotInLanes; the first sumLanes stay zero
}

func newFoldedFilter(half int) foldedFilter {
	return foldedFilter{make([]float32, half), make([]float32, half), make([]float32, half+sumLanes), make([]float32, half+sumLanes)}
}

// span is the number of taps in both halves.
func (f *foldedFilter) span() int { return 2 * len(f.re) }

// dot returns the output for a span of samples.
func (f *foldedFilter) dot(samples []float32) complex128 {
	if block.SIMD {
		return f.dotInLanes(samples)
	}
	return f.dotUnrolled(samples)
}

// dotUnrolled is for Go's own compiler, in the manner of dotAudio.
func (f *foldedFilter) dotUnrolled(samples []float32) complex128 {
	var re0, im0, re1, im1 float32
	re, im := f.re, f.im[:len(f.re)]
	n, m := 0, len(samples)
	for ; n+4 <= len(re); n, m = n+4, m-4 {
		e, l := (*[4]float32)(samples[n:n+4]), (*[4]float32)(samples[m-4:m])
		r, i := (*[4]float32)(re[n:n+4]), (*[4]float32)(im[n:n+4])
		re0, im0 = re0+(e[0]+l[3])*r[0], im0+(e[0]-l[3])*i[0]
		re1, im1 = re1+(e[1]+l[2])*r[1], im1+(e[1]-l[2])*i[1]
		re0, im0 = re0+(e[2]+l[1])*r[2], im0+(e[2]-l[1])*i[2]
		re1, im1 = re1+(e[3]+l[0])*r[3], im1+(e[3]-l[0])*i[3]
	}
	for ; n < len(re); n, m = n+2, m-2 {
		re0, im0 = re0+(samples[n]+samples[m-1])*re[n], im0+(samples[n]-samples[m-1])*im[n]
		re1, im1 = re1+(samples[n+1]+samples[m-2])*re[n+1], im1+(samples[n+1]-samples[m-2])*im[n+1]
	}
	return complex(float64(re0+re1), float64(im0+im1))
}

// dotInLanes takes half the time with TinyGo, and more without. TinyGo may not reorder a sum of floats,
// but it does use SIMD where each partial sum is stored, and builds on the one sumLanes before it.
func (f *foldedFilter) dotInLanes(samples []float32) complex128 {
	half := len(f.re)
	early, late, im := samples[:half], samples[half:][:half], f.im[:half]
	reSums, imSums := f.reSums[:half+sumLanes], f.imSums[:half+sumLanes]
	for n, re := range f.re {
		e, l := early[n], late[half-1-n]
		reSums[n+sumLanes], imSums[n+sumLanes] = reSums[n]+(e+l)*re, imSums[n]+(e-l)*im[n]
	}
	var sum complex64
	for lane := range sumLanes {
		sum += complex(reSums[half+lane], imSums[half+lane])
	}
	return complex128(sum)
}
