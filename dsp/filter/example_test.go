package filter_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/scampweb/scampweb/dsp/filter"
)

// The bass is cut by 20 dB.
func ExampleEqualizer() {
	equalizer, err := filter.NewEqualizer(filter.EqualizerConfig{Rate: 8000, Points: []filter.Point{{Frequency: 200, Gain: -20}, {Frequency: 500}}})
	if err != nil {
		log.Fatal(err)
	}
	hum := slices.Repeat([]complex128{1}, 1000)
	equalizer.Process(hum)
	fmt.Printf("%.2f\n", real(hum[999]))
	// Output: 0.10
}
