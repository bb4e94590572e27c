package transmitter_test

import (
	"slices"
	"testing"

	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/dsp/transmitter"
)

// The targets are 1.5 times SoX for the plain chain and 5 times for everything, on a minute of
// speech in blocks of 256, with the meters on.
func BenchmarkSpeechAgainstSox(b *testing.B) {
	audio := slices.Repeat(recording(b, "b"), 7)[:60*rate]
	iq := lab.Must(transmitter.New(transmitter.Config{InRate: rate})).Process(nil, audio)
	for _, c := range []speechChain{speechChains[0], speechChains[len(speechChains)-1]} {
		b.Run(c.name, func(b *testing.B) {
			cfg := c.config()
			cfg.Meters = true
			chain := lab.Must(transmitter.New(cfg))
			var out []float32
			lab.AgainstSox(b, rate, iq, func() {
				for block := range slices.Chunk(audio, 256) {
					out = chain.Process(out[:0], block)
				}
			})
		})
	}
}
