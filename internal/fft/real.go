package fft

import "math/cmplx"

// Real transforms real samples, as a complex transform of half the size.
type Real struct {
	half  *Plan
	roots []complex128
}

// NewReal returns a plan. It panics unless size is a power of two and at least 8.
func NewReal(size int) *Real {
	return &Real{New(size / 2), roots(size, size/4+1)}
}

// Forward writes bins 0 to size/2 of the transform of src to dst.
func (r *Real) Forward(dst []complex128, src []float64) {
	n := len(src) / 2
	for i := range n {
		dst[i] = complex(src[2*i], src[2*i+1])
	}
	r.half.Forward(dst[:n])
	dst[n] = dst[0]
	// The even samples' transform is the conjugate-symmetric part, the odd samples' the rest.
	for k, w := range r.roots {
		here, mirror := dst[k]*0.5, cmplx.Conj(dst[n-k])*0.5
		even, odd := here+mirror, timesI(mirror-here)*w
		dst[k], dst[n-k] = even+odd, cmplx.Conj(even-odd)
	}
}
