package bell202

import (
	"flag"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/internal/plot"
)

var plotPath = flag.String("plot", "", "draw the error curves in this SVG file")

// errorRates returns the byte error rates of the default receiver, the plain one and minimodem
// on the same audio.
func errorRates(tb testing.TB, rate int, snr float64, blocks int) (rates [3]float64) {
	tb.Helper()
	const blockSize = 2000
	for seed := range uint64(blocks) {
		data := randomBytes(blockSize, seed)
		audio := inNoise(send(tb, rate, data), rate, snr, seed)
		atRate := resample(tb, audio, rate)
		for i, got := range [][]byte{
			receive(ReceiverConfig{}, atRate), receive(ReceiverConfig{Plain: true}, atRate), minimodemReceives(tb, audio, rate),
		} {
			rates[i] += float64(byteErrors(data, got)) / float64(blocks*blockSize)
		}
	}
	return rates
}

func TestFewerErrorsThanMinimodemWithADecibelMore(t *testing.T) {
	for _, rate := range []int{8000, 48000} {
		for _, snr := range []float64{6, 7} {
			ours, theirs := errorRates(t, rate, snr, 1)[0], errorRates(t, rate, snr+1, 1)[2]
			assert.Less(t, theirs, 0.3, "minimodem must be copying for this to mean anything")
			assert.LessOrEqual(t, ours, theirs, "%d Hz, %g dB", rate, snr)
		}
	}
}

// BenchmarkErrorCurves prints the figures in docs/bell202.md, and draws them if -plot is given.
func BenchmarkErrorCurves(b *testing.B) {
	chart := plot.Chart{
		Title: "Bell 202 in white noise", XLabel: "SNR in 2500 Hz (dB)", YLabel: "Byte error rate", Floor: 1e-4,
		Curves: []plot.Curve{{Name: "default"}, {Name: "integer"}, {Name: "minimodem"}},
	}
	for snr := 2.0; snr <= 11; snr++ {
		rates := errorRates(b, 48000, snr, 10)
		fmt.Printf("%2g dB: default %.3f%%, integer %.3f%%, minimodem %.3f%%\n", snr, 100*rates[0], 100*rates[1], 100*rates[2])
		for i, rate := range rates {
			chart.Curves[i].X, chart.Curves[i].Y = append(chart.Curves[i].X, snr), append(chart.Curves[i].Y, rate)
		}
	}
	if *plotPath != "" {
		require.NoError(b, chart.Save(*plotPath))
	}
}
