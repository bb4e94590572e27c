package bell202

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"
)

// published is the known answer: the sine and cosine of the mark, then of the space, at each tap.
var published = [Taps][4]float64{
	{0, 1, 0, 1},
	{0.8090, 0.5878, 0.9877, -0.1564},
	{0.9511, -0.3090, -0.3090, -0.9511},
	{0.3090, -0.9511, -0.8910, 0.4540},
	{-0.5878, -0.8090, 0.5878, 0.8090},
	{-1, 0, 0.7071, -0.7071},
}

func TestTemplatesAreThePublishedTable(t *testing.T) {
	for n, row := range templates {
		for i, got := range []int64{row[mark].sine, row[mark].cosine, row[space].sine, row[space].cosine} {
			assert.InDelta(t, published[n][i], float64(got)/(1<<templateBits), 1e-4, "tap %d, column %d", n, i)
		}
	}
}

func TestCorrelatorFollowsTheFormulaWithoutOverflow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		samples := rapid.SliceOfN(rapid.Int32(), Taps, 20).Draw(t, "samples")
		var c Correlator
		var markEnergy, spaceEnergy int64
		for _, x := range samples {
			markEnergy, spaceEnergy = c.Push(x)
		}
		var sums [4]float64
		slack := 2.0
		for n, x := range samples[len(samples)-Taps:] {
			clipped := float64(min(max(x, -MaxSample), MaxSample))
			slack += 2e-4 * math.Abs(clipped)
			for i := range sums {
				sums[i] += clipped * published[n][i]
			}
		}
		assert.InDelta(t, math.Hypot(sums[0], sums[1]), math.Sqrt(float64(markEnergy)), slack)
		assert.InDelta(t, math.Hypot(sums[2], sums[3]), math.Sqrt(float64(spaceEnergy)), slack)
	})
}
