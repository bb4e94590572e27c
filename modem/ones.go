//go:build !avr

package modem

import "math/bits"

func countOnes(x uint32) uint8 { return uint8(bits.OnesCount32(x)) }
