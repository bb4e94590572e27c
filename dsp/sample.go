package dsp

import "math"

// Samples count only between these powers of two. That keeps NaN and overflow
// out of every block's state, and its arithmetic away from slow denormals.
const (
	minExponent = -80
	maxExponent = 32
)

func clean32(x float32) float32 {
	const low, span = (127 + minExponent) << 24, (maxExponent - minExponent) << 24
	if math.Float32bits(x)<<1-low > span {
		return 0
	}
	return x
}

func clean64(x float64) float64 {
	const low, span = (1023 + minExponent) << 53, (maxExponent - minExponent) << 53
	if math.Float64bits(x)<<1-low > span {
		return 0
	}
	return x
}

func clean(x complex128) complex128 {
	return complex(clean64(real(x)), clean64(imag(x)))
}

// cleanAudio and cleanBaseband copy all of src to dst.
func cleanAudio(dst, src []float32) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = clean32(x)
	}
}

func cleanBaseband(dst, src []complex128) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = clean(x)
	}
}

// power is |x|².
func power(x complex128) float64 {
	return real(x)*real(x) + imag(x)*imag(x)
}

// scale is gain·x, in half the multiplications of a complex product.
func scale(x complex128, gain float64) complex128 {
	return complex(real(x)*gain, imag(x)*gain)
}

// phasor is exp(2πi·turns).
func phasor(turns float64) complex128 {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return complex(cos, sin)
}
