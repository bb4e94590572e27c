package demod_test

import (
	"fmt"
	"log"
	"math"
	"math/cmplx"

	"github.com/scampweb/scampweb/dsp/demod"
)

// The loop finds a carrier that is 75 Hz off tune.
func ExampleSAM() {
	sam, err := demod.NewSAM(demod.SAMConfig{Rate: 8000})
	if err != nil {
		log.Fatal(err)
	}
	signal := make([]complex128, 8000)
	for i := range signal {
		signal[i] = cmplx.Rect(0.1, 2*math.Pi*75*float64(i)/8000)
	}
	sam.Process(signal)
	fmt.Printf("%.1f Hz\n", sam.Offset())
	// Output: 75.0 Hz
}
