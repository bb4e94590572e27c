package block

import (
	"math"
	"runtime"

	"github.com/scampweb/scampweb/internal/cplx"
)

// SIMD is whether the compiler turns plain loops into vector instructions.
const SIMD = runtime.Compiler == "tinygo"

// Samples count only between these powers of two. That keeps NaN and overflow
// out of every block's state, and its arithmetic away from slow denormals.
const (
	minExponent = -80
	maxExponent = 32
)

// Clean32 returns x, or zero if it does not count.
func Clean32(x float32) float32 {
	const low, span = (127 + minExponent) << 24, (maxExponent - minExponent) << 24
	if math.Float32bits(x)<<1-low > span {
		return 0
	}
	return x
}

// Clean64 is [Clean32] for a float64.
func Clean64(x float64) float64 {
	const low, span = (1023 + minExponent) << 53, (maxExponent - minExponent) << 53
	if math.Float64bits(x)<<1-low > span {
		return 0
	}
	return x
}

// Clean cleans both parts of x.
func Clean(x complex128) complex128 {
	return complex(Clean64(real(x)), Clean64(imag(x)))
}

// CleanAudio copies all of src to dst, cleaned.
func CleanAudio(dst, src []float32) {
	dst = dst[:len(src)]
	i := 0
	for ; !SIMD && i+4 <= len(src); i += 4 { // unrolled for Go's WebAssembly
		d, s := (*[4]float32)(dst[i:i+4]), (*[4]float32)(src[i:i+4])
		d[0], d[1], d[2], d[3] = Clean32(s[0]), Clean32(s[1]), Clean32(s[2]), Clean32(s[3])
	}
	for ; i < len(src); i++ {
		dst[i] = Clean32(src[i])
	}
}

// CleanBaseband is [CleanAudio] for baseband.
func CleanBaseband(dst, src []complex128) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = Clean(x)
	}
}

// Phasor is exp(2πi·turns).
func Phasor(turns float64) complex128 {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return complex(cos, sin)
}

// Larger is max without its costly care for NaN.
func Larger(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// Blend is a straight line from a, at a share of 0, to b at 1.
func Blend(a, b complex128, shareOfB float64) complex128 {
	return a + cplx.Scale(b-a, shareOfB)
}

// Faint is a power far below any signal. Added to what a block averages, it
// keeps the average clear of zero and of denormals.
const Faint = 1e-30
