package filter

import (
	"math"

	"github.com/scampweb/scampweb/dsp"
)

// RadioNotch is a notch that stays on its radio frequency when the tuning moves.
type RadioNotch struct {
	Frequency float64 // Hz on the air
	Width     float64 // Hz, as for [dsp.Notch]
	Off       bool    // kept in the list, but not applied
}

// AppendNotches appends to dst those notches that are on and near enough to matter,
// as a [dsp.Bandpass] needs them when the radio frequency zero is at 0 Hz in its input.
func AppendNotches(dst []dsp.Notch, notches []RadioNotch, zero float64) []dsp.Notch {
	for _, n := range notches {
		offset := n.Frequency - zero
		// What is not a finite number is passed on, for the bandpass to refuse.
		if far := math.Abs(offset) > dsp.MaxRate && !math.IsInf(offset, 0); !n.Off && !far {
			dst = append(dst, dsp.Notch{Frequency: offset, Width: n.Width})
		}
	}
	return dst
}
