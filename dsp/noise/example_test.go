package noise_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/scampweb/scampweb/dsp/noise"
)

// A click on a weak carrier is replaced by the carrier.
func ExampleInterpolatingBlanker() {
	blanker, err := noise.NewInterpolatingBlanker(noise.InterpolatingBlankerConfig{BlankerConfig: noise.BlankerConfig{Rate: 48000}})
	if err != nil {
		log.Fatal(err)
	}
	signal := slices.Repeat([]complex128{0.001}, 2000)
	signal[1000] = 0.9
	blanker.Process(signal)
	fmt.Printf("%.3f\n", signal[1000+int(48000*blanker.Delay()+0.5)])
	// Output: (0.001+0.000i)
}
