package page

import (
	"errors"
	"io"
	"math"

	"github.com/scampweb/scampweb/internal/hf"
	"github.com/scampweb/scampweb/modem"
	"github.com/scampweb/scampweb/station"
)

// DemoText is what "Try it" sends.
const DemoText = "CQ DE N0CALL = THIS IS SCAMP, COPIED THROUGH NOISE. 73"

const (
	demoNoise = 0.02 // RMS in 2500 Hz: soft in a loudspeaker
	demoQuiet = 0.5  // s of noise alone, before and after
)

// A Demo is an over made on the spot, in noise. It is a Source.
type Demo struct {
	tx            *station.Transmitter
	noise         *hf.Noise
	sigma         float64
	before, after int // samples of noise alone still to come
}

// NewDemo makes an over on the given tuning, at rate samples a second.
func NewDemo(tuning Tuning, rate int, seed uint64) (*Demo, error) {
	mode, err := tuning.parse()
	if err != nil {
		return nil, err
	}
	snr := demoSNR(mode)
	level := demoNoise * math.Sqrt2 * math.Pow(10, snr/20)
	tx, err := station.NewTransmitter(station.TransmitterConfig{Rate: rate, Mode: mode, Frequency: tuning.Frequency, Level: level})
	if err != nil {
		return nil, err
	}
	err = tx.WriteText(DemoText)
	tx.End()
	quiet := int(demoQuiet * float64(rate))
	return &Demo{tx, hf.NewNoise(seed), hf.Sigma(level, snr, rate), quiet, quiet}, err
}

// demoSNR gives every mode the energy a bit that fsk has at -3 dB, and on-off keying 6 dB more.
func demoSNR(mode modem.Mode) float64 {
	snr := -3 + 10*math.Log10(float64(modem.FSK.BitMillis())/float64(mode.BitMillis()))
	if mode.OnOff() {
		snr += 6
	}
	return snr
}

// Read makes the next samples. It returns io.EOF after the last.
func (d *Demo) Read(dst []float32) (int, error) {
	n, err := d.signal(dst)
	d.noise.Add(dst[:n], d.sigma)
	return n, err
}

func (d *Demo) signal(dst []float32) (int, error) {
	if d.before > 0 {
		return silence(dst, &d.before), nil
	}
	n, err := d.tx.Read(dst)
	if !errors.Is(err, io.EOF) {
		return n, err
	}
	if n += silence(dst[n:], &d.after); d.after > 0 {
		return n, nil
	}
	return n, io.EOF
}

// silence clears as much of dst as *left allows, takes that from *left, and returns it.
func silence(dst []float32, left *int) int {
	n := min(len(dst), *left)
	clear(dst[:n])
	*left -= n
	return n
}
