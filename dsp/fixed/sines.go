package fixed

// amplitudeBits keeps a sum of MaxLength products, and its magnitude, within 31 bits.
const amplitudeBits = 12

// sines holds round(2^amplitudeBits × sin(2πn/period)) for each channel in turn, over a
// period and a quarter: the cosine is the same table a quarter period on.
//
//go:section .progmem.sines
var sines = [...]int16{
	// Period 24
	0, 1060, 2048, 2896, 3547, 3956, 4096, 3956, 3547, 2896, 2048, 1060, 0, -1060, -2048,
	-2896, -3547, -3956, -4096, -3956, -3547, -2896, -2048, -1060, 0, 1060, 2048, 2896, 3547, 3956,
	// Period 20
	0, 1266, 2408, 3314, 3896, 4096, 3896, 3314, 2408, 1266, 0, -1266, -2408, -3314, -3896,
	-4096, -3896, -3314, -2408, -1266, 0, 1266, 2408, 3314, 3896,
	// Period 16
	0, 1567, 2896, 3784, 4096, 3784, 2896, 1567, 0, -1567, -2896, -3784, -4096, -3784, -2896,
	-1567, 0, 1567, 2896, 3784,
	// Period 12
	0, 2048, 3547, 4096, 3547, 2048, 0, -2048, -3547, -4096, -3547, -2048, 0, 2048, 3547,
	// Period 8
	0, 2896, 4096, 2896, 0, -2896, -4096, -2896, 0, 2896,
}

var tableStart = [Channels]uint8{0, 30, 55, 75, 90}
