package block

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCleanKeepsExactlyTheStatedRange(t *testing.T) {
	for exponent := -140; exponent <= 120; exponent++ {
		for _, sign := range []float64{1, -1} {
			x, want := math.Ldexp(sign, exponent), 0.0
			if exponent >= -80 && exponent <= 32 {
				want = x
			}
			assert.Equal(t, complex(want, want), Clean(complex(x, x)))
			assert.Equal(t, math.Float32bits(float32(want)), math.Float32bits(Clean32(float32(x))))
		}
	}
}
