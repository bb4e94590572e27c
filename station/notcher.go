package station

import (
	"errors"

	"github.com/scampweb/scampweb/dsp"
)

// notchTaps makes the narrowest notch 17 Hz wide, so that it fits between two tones.
const notchTaps = 4096

// A notcher removes carriers from the whole audio band. It adds its delay only once a notch
// has been asked for, and then keeps it, so that later changes do not disturb an over.
type notcher struct {
	bandpass  *dsp.Bandpass
	autoNotch *dsp.AutoNotch
	analytic  [chunkSize]complex128
}

func (n *notcher) configure(c ReceiverConfig) error {
	band := dsp.BandpassConfig{Rate: audioRate, Low: 10, High: audioPassband, Taps: notchTaps, Block: 2 * chunkSize, Notches: c.Notches}
	auto := dsp.AutoNotchConfig{Rate: audioRate, Bypass: !c.AutoNotch}
	if n.bandpass != nil {
		if err := n.bandpass.Configure(band); err != nil {
			return err
		}
		return n.autoNotch.Configure(auto)
	}
	if len(c.Notches) == 0 && !c.AutoNotch {
		return nil
	}
	bandpass, bandErr := dsp.NewBandpass(band)
	autoNotch, autoErr := dsp.NewAutoNotch(auto)
	if err := errors.Join(bandErr, autoErr); err != nil {
		return err
	}
	n.bandpass, n.autoNotch = bandpass, autoNotch
	return nil
}

func (n *notcher) process(chunk []float32) {
	if n.bandpass == nil {
		return
	}
	for i, x := range chunk {
		n.analytic[i] = complex(2*float64(x), 0) // the bandpass drops the negative half
	}
	n.bandpass.Process(n.analytic[:])
	n.autoNotch.Process(n.analytic[:])
	for i, z := range n.analytic {
		chunk[i] = float32(real(z))
	}
}

func (n *notcher) delay() float64 {
	if n.bandpass == nil {
		return 0
	}
	return n.bandpass.Delay()
}
