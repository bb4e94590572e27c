package meter_test

import (
	"fmt"
	"log"
	"math"
	"math/cmplx"
	"slices"

	"github.com/scampweb/scampweb/dsp/meter"
)

func ExamplePanadapter() {
	panadapter, err := meter.NewPanadapter(meter.PanadapterConfig{Rate: 48000, Pixels: 240, Window: meter.FlatTop})
	if err != nil {
		log.Fatal(err)
	}
	signal := make([]complex128, 4800)
	for i := range signal {
		signal[i] = cmplx.Rect(0.1, 2*math.Pi*-7100*float64(i)/48000)
	}
	panadapter.Write(signal, func(row []float32) {
		peak := slices.Max(row)
		fmt.Printf("%.0f dBFS at %.0f Hz\n", peak, panadapter.Frequency(slices.Index(row, peak)))
	})
	// Output: -20 dBFS at -7100 Hz
}
