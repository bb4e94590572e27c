package dsp_test

import (
	"fmt"
	"log"
	"math"
	"math/cmplx"

	"github.com/scampweb/scampweb/dsp"
)

// A weak tone at 1500 Hz is tuned in, and a carrier 60 dB stronger beside it is notched out.
func Example() {
	signal := make([]complex128, 2*8000)
	for i := range signal {
		t := float64(i) / 8000
		signal[i] = cmplx.Rect(0.0005, 2*math.Pi*1500*t) + cmplx.Rect(0.5, 2*math.Pi*1600*t)
	}

	shifter, err := dsp.NewShifter(dsp.ShifterConfig{Rate: 8000, Shift: -1480})
	if err != nil {
		log.Fatal(err)
	}
	resampler, err := dsp.NewComplexResampler(dsp.ResamplerConfig{InRate: 8000, OutRate: 1000, Passband: 250})
	if err != nil {
		log.Fatal(err)
	}
	bandpass, err := dsp.NewBandpass(dsp.BandpassConfig{
		Rate: 1000, Low: -200, High: 200, Notches: []dsp.Notch{{Frequency: 120}},
	})
	if err != nil {
		log.Fatal(err)
	}
	agc, err := dsp.NewAGC(dsp.AGCConfig{Rate: 1000, Mode: dsp.AGCFast})
	if err != nil {
		log.Fatal(err)
	}

	shifter.Process(signal)
	baseband := resampler.Process(nil, signal)
	bandpass.Process(baseband)
	agc.Process(baseband)

	hz := cmplx.Phase(baseband[1999]/baseband[1998]) / (2 * math.Pi) * 1000
	fmt.Printf("%.0f Hz, with %.0f dB of gain\n", hz, agc.Gain())
	// Output: 20 Hz, with 63 dB of gain
}
