package block

import "math"

// CosineWindow returns n symmetric weights: the sum of cosines[k]·cos(kπx), for x from -1 to 1.
func CosineWindow(cosines []float64, n int) []float64 {
	weights := make([]float64, n)
	for i := range weights {
		x := 2*float64(i)/float64(n-1) - 1
		for k, cosine := range cosines {
			weights[i] += cosine * math.Cos(float64(k)*math.Pi*x)
		}
	}
	return weights
}

// Kaiser is the Kaiser window at x, from -1 to 1, times BesselI0(beta).
func Kaiser(x, beta float64) float64 {
	if math.Abs(x) > 1 {
		return 0
	}
	return BesselI0(beta * math.Sqrt(1-x*x))
}

// BesselI0 sums the series Σ ((x/2)ᵏ / k!)².
func BesselI0(x float64) float64 {
	sum, term := 1.0, 1.0
	for k := 1.0; term > 1e-12*sum; k++ {
		term *= x * x / (4 * k * k)
		sum += term
	}
	return sum
}
