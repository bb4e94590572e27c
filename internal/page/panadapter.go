package page

import (
	"slices"

	"github.com/scampweb/scampweb/dsp/meter"
)

// PanColumns is how many heights, each 0 to 255, span the whole band of an I/Q input.
const PanColumns = 1024

// The panadapter's scale, in dB.
const (
	panNoiseLift  = 6
	panLeastRange = 30
	panMostRange  = 100
)

// A panadapter draws the spectrum of I/Q, on a scale that follows the noise and the strongest signal.
type panadapter struct {
	meter  *meter.Panadapter
	rate   int
	update *Update
	sorted []float32
	trace  [PanColumns]byte
}

func newPanadapter(rate int, averaging meter.Averaging, update *Update) (*panadapter, error) {
	m, err := meter.NewPanadapter(meter.PanadapterConfig{Rate: rate, Pixels: PanColumns, Averaging: averaging})
	return &panadapter{meter: m, rate: rate, update: update}, err
}

func (p *panadapter) write(iq []complex128) { p.meter.Write(iq, p.draw) }

func (p *panadapter) draw(powerDB []float32) {
	p.sorted = p.sorted[:0]
	for i := 0; i < len(powerDB); i += 8 {
		p.sorted = append(p.sorted, powerDB[i])
	}
	slices.Sort(p.sorted)
	peak := slices.Max(powerDB)
	floor := max(p.sorted[len(p.sorted)/2]-panNoiseLift, peak-panMostRange, darkest)
	scale := 255 / max(peak-floor, panLeastRange)
	for i, power := range powerDB {
		p.trace[i] = byte(min(max((power-floor)*scale, 0), 255))
	}
	p.update.Pan, p.update.PanSpan = p.trace[:], p.rate
}
