package receiver_test

import (
	"fmt"
	"log"
	"math"
	"math/cmplx"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/demod"
	"github.com/scampweb/scampweb/dsp/noise"
	"github.com/scampweb/scampweb/dsp/receiver"
)

// A weak CW signal 12 kHz up in 48 kHz I/Q becomes audio at 8 kHz.
func ExampleChain() {
	chain, err := receiver.New(receiver.Config{
		InRate: 48000, Rate: 8000, Mode: demod.ModeCW, Tune: 12000, Meters: true,
		Blanker: &noise.BlankerConfig{}, AGC: &dsp.AGCConfig{Mode: dsp.AGCMed},
	})
	if err != nil {
		log.Fatal(err)
	}
	iq := make([]complex128, 48000)
	for i := range iq {
		iq[i] = cmplx.Rect(0.001, 2*math.Pi*12000*float64(i)/48000)
	}
	audio := chain.ProcessIQ(nil, iq)
	fmt.Printf("%d samples; the S meter reads %.0f dBFS\n", len(audio), chain.Status().Signal.Average)
	// Output: 8000 samples; the S meter reads -60 dBFS
}
