package transmit_test

import (
	"fmt"
	"log"
	"math"
	"slices"

	"github.com/scampweb/scampweb/dsp/transmit"
)

// A tone at twice full scale is turned down, not clipped.
func ExampleChain() {
	chain, err := transmit.New(transmit.Config{Rate: 8000})
	if err != nil {
		log.Fatal(err)
	}
	audio := make([]float32, 4000+chain.Tail())
	for i := range 4000 {
		audio[i] = float32(2 * math.Sin(2*math.Pi*1000*float64(i)/8000))
	}
	chain.Process(audio)
	fmt.Printf("%.2f\n", slices.Max(audio[2000:3000]))
	// Output: 0.98
}
