// Package fft is a Fourier transform for sizes that are powers of two. It exists
// because gonum's takes two to six times as long: see BenchmarkForward.
//
// No transform here is scaled, so there and back multiplies by the size.
package fft

import (
	"math"
	"math/bits"
	"math/cmplx"
)

// Plan transforms slices of one size, in place. It holds only constants.
type Plan struct {
	halving []complex128 // twiddles of one radix-2 pass, if the size is no power of four
	passes  [][]twiddles // of each radix-4 pass but the last, longest first
}

// twiddles are w, w² and w³ for one butterfly.
type twiddles struct {
	first, second, third complex128
}

// New returns a plan. It panics unless size is a power of two and at least 4.
func New(size int) *Plan {
	if size < 4 || size&(size-1) != 0 {
		panic("fft: size must be a power of two, and at least 4")
	}
	p := &Plan{}
	if bits.TrailingZeros(uint(size))%2 == 1 {
		p.halving = roots(size, size/2)
		size /= 2
	}
	for ; size > 4; size /= 4 {
		w, pass := roots(size, size/4*3), make([]twiddles, size/4)
		for i := range pass {
			pass[i] = twiddles{w[i], w[2*i], w[3*i]}
		}
		p.passes = append(p.passes, pass)
	}
	return p
}

// roots returns the first count powers of exp(-2πi/size).
func roots(size, count int) []complex128 {
	w := make([]complex128, count)
	for i := range w {
		w[i] = cmplx.Rect(1, -2*math.Pi*float64(i)/float64(size))
	}
	return w
}

// Forward replaces x with X[k] = Σ x[n]·exp(-2πi·kn/size).
func (p *Plan) Forward(x []complex128) {
	p.ForwardScrambled(x)
	reverseBits(x)
}

// Inverse undoes Forward, but for the scale.
func (p *Plan) Inverse(x []complex128) {
	reverseBits(x)
	p.InverseScrambled(x)
}

// ForwardScrambled is Forward with the bins left in bit-reversed order, which is
// quicker and as good for convolution.
func (p *Plan) ForwardScrambled(x []complex128) {
	low, high := x[:len(p.halving)], x[len(x)/2:][:len(p.halving)]
	for i, w := range p.halving {
		low[i], high[i] = low[i]+high[i], (low[i]-high[i])*w
	}
	for _, pass := range p.passes {
		for rest := x; len(rest) > 0; rest = rest[4*len(pass):] {
			split(rest, pass)
		}
	}
	for ; len(x) >= 4; x = x[4:] {
		x[0], x[1], x[2], x[3] = forward4(x[0], x[1], x[2], x[3])
	}
}

// InverseScrambled undoes ForwardScrambled, but for the scale.
func (p *Plan) InverseScrambled(x []complex128) {
	for x := x; len(x) >= 4; x = x[4:] {
		x[0], x[1], x[2], x[3] = inverse4(x[0], x[1], x[2], x[3])
	}
	for i := len(p.passes) - 1; i >= 0; i-- {
		for rest, pass := x, p.passes[i]; len(rest) > 0; rest = rest[4*len(pass):] {
			join(rest, pass)
		}
	}
	low, high := x[:len(p.halving)], x[len(x)/2:][:len(p.halving)]
	for i, w := range p.halving {
		turned := unturn(high[i], w)
		low[i], high[i] = low[i]+turned, low[i]-turned
	}
}

// split turns one transform into four of a quarter the size, by decimation in frequency.
func split(x []complex128, pass []twiddles) {
	n := len(pass)
	a, b, c, d := x[:n], x[n:][:n], x[2*n:][:n], x[3*n:][:n]
	for i := range pass {
		w := &pass[i]
		bin0, bin2, bin1, bin3 := forward4(a[i], b[i], c[i], d[i])
		a[i] = bin0
		b[i] = bin2 * w.second
		c[i] = bin1 * w.first
		d[i] = bin3 * w.third
	}
}

// join undoes split.
func join(x []complex128, pass []twiddles) {
	n := len(pass)
	a, b, c, d := x[:n], x[n:][:n], x[2*n:][:n], x[3*n:][:n]
	for i := range pass {
		w := &pass[i]
		a[i], b[i], c[i], d[i] = inverse4(a[i], unturn(b[i], w.second), unturn(c[i], w.first), unturn(d[i], w.third))
	}
}

func forward4(a, b, c, d complex128) (bin0, bin2, bin1, bin3 complex128) {
	even, odd, near, far := a+c, b+d, a-c, timesI(b-d)
	return even + odd, even - odd, near - far, near + far
}

func inverse4(bin0, bin2, bin1, bin3 complex128) (a, b, c, d complex128) {
	even, odd, near, far := bin0+bin2, bin0-bin2, bin1+bin3, timesI(bin1-bin3)
	return even + near, odd + far, even - near, odd - far
}

func timesI(x complex128) complex128 { return complex(-imag(x), real(x)) }

// unturn is x times the conjugate of w.
func unturn(x, w complex128) complex128 {
	return complex(real(x)*real(w)+imag(x)*imag(w), imag(x)*real(w)-real(x)*imag(w))
}

func reverseBits(x []complex128) {
	shift := bits.LeadingZeros32(uint32(len(x))) + 1
	for i := range x {
		if j := int(bits.Reverse32(uint32(i)) >> shift); i < j {
			x[i], x[j] = x[j], x[i]
		}
	}
}
