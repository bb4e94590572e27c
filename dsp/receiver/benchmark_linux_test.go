package receiver_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/demod"
	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/dsp/noise"
	"github.com/scampweb/scampweb/dsp/receiver"
)

// againstSox reports the CPU time of process over that of sox's bandpass, on a minute
// of 48 kHz I/Q given in blocks of 1024.
func againstSox(b *testing.B, process func(frames []float32)) {
	b.Helper()
	frames := interleaved(lab.Sum(lab.Tone(rate, 700, -30, 60), lab.Noise(1, 60*rate, -27)))
	lab.AgainstSox(b, rate, frames, func() {
		for block := range slices.Chunk(frames, 2*1024) {
			process(block)
		}
	})
}

// The target is under 1.4 times sox for the bandpass, notch and AGC, which is what WDSP takes.
func BenchmarkCPUAgainstSox(b *testing.B) {
	notches := []dsp.Notch{{Frequency: 1500}}
	b.Run("blocks", func(b *testing.B) {
		bandpass := lab.Must(dsp.NewBandpass(dsp.BandpassConfig{Rate: rate, Low: 300, High: 2700, Notches: notches, Block: 1024}))
		agc, buf := lab.Must(dsp.NewAGC(dsp.AGCConfig{Rate: rate, Mode: dsp.AGCMed})), make([]complex128, 1024)
		againstSox(b, func(frames []float32) {
			buf := buf[:len(frames)/2]
			for i := range buf {
				buf[i] = complex(float64(frames[2*i]), float64(frames[2*i+1]))
			}
			bandpass.Process(buf)
			agc.Process(buf)
		})
	})
	changes := map[string]func(*receiver.Config){
		"chain":          func(*receiver.Config) {},
		"chain-12000":    func(c *receiver.Config) { c.Rate, c.Span, c.Block = 12000, 3000, 256 },
		"chain-block256": func(c *receiver.Config) { c.Block = 256 },
		"chain-block64":  func(c *receiver.Config) { c.Block = 64 },
		"chain+notch":    func(c *receiver.Config) { c.AutoNotch = &dsp.AutoNotchConfig{} },
		"chain+LMS":      func(c *receiver.Config) { c.LMS = &noise.LMSConfig{} },
		"chain+spectral": func(c *receiver.Config) { c.Spectral = &noise.SpectralConfig{} },
	}
	for _, name := range slices.Sorted(maps.Keys(changes)) {
		b.Run(name, func(b *testing.B) {
			cfg := receiver.Config{InRate: rate, Mode: demod.ModeUSB, Low: 300, High: 2700, Notches: notches, Block: 1024, AGC: &dsp.AGCConfig{Mode: dsp.AGCMed}}
			changes[name](&cfg)
			chain, out := lab.Must(receiver.New(cfg)), make([]float32, 0, 4096)
			againstSox(b, func(frames []float32) { out = chain.Process(out[:0], frames) })
		})
	}
}
