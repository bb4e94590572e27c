package dsp

import (
	"math"

	"github.com/scampweb/scampweb/dsp/internal/block"
	"github.com/scampweb/scampweb/internal/cplx"
)

// DownconverterConfig sets up a [Downconverter].
type DownconverterConfig struct {
	Rate       int     // samples a second of the audio
	Decimation int     // audio samples for each one of baseband, from 2 to 1024
	Frequency  float64 // Hz that comes out at zero, up to half the rate

	// Passband and Stopband are in Hz either side of Frequency. For no aliases in the
	// passband, their sum must not exceed Rate/Decimation.
	Passband, Stopband float64
	Rejection          float64 // dB in the stopband, from 50 to 120; default 80
}

// Downconverter turns a slice of real audio into complex baseband: a shifter and a decimator
// in one, which is cheaper because only the samples kept are shifted.
// A tone of amplitude 1 comes out with magnitude 1.
type Downconverter struct {
	rate, decimation int
	lowpass          []float64 // the outer half, from the end to the middle
	filter           foldedFilter

	audio            []float32 // at least the filter's span, less one sample
	next             int       // where in audio the next output's span starts
	oscillator, step complex128
}

// NewDownconverter designs a downconverter.
func NewDownconverter(cfg DownconverterConfig) (*Downconverter, error) {
	if cfg.Rejection == 0 {
		cfg.Rejection = 80
	}
	rate := float64(cfg.Rate)
	for _, err := range []error{
		block.CheckRate("downconverter rate", cfg.Rate),
		block.CheckRange("decimation", cfg.Decimation, 2, 1024, ""),
		block.CheckRange("downconverter passband", cfg.Passband, 0, rate/2, " Hz"),
		block.CheckRange("downconverter stopband", cfg.Stopband, cfg.Passband+rate/16384, rate/2, " Hz"),
		block.CheckRange("downconverter rejection", cfg.Rejection, 50, 120, " dB"),
	} {
		if err != nil {
			return nil, err
		}
	}
	// Kaiser's formulas for the length and the window.
	half := 2 * int(math.Ceil((cfg.Rejection-7.95)/(14.36*(cfg.Stopband-cfg.Passband)/rate)/4))
	d := &Downconverter{rate: cfg.Rate, decimation: cfg.Decimation, lowpass: make([]float64, half), filter: newFoldedFilter(half)}
	beta := 0.1102 * (cfg.Rejection - 8.7)
	gain := 2 / block.BesselI0(beta) // half of a real tone is at negative frequency
	for n := range d.lowpass {
		t := float64(half-n) - 0.5
		d.lowpass[n] = gain * lowpassAt(t, (cfg.Passband+cfg.Stopband)/rate) * block.Kaiser(t/float64(half), beta)
	}
	d.audio = make([]float32, 0, 4*half+cfg.Decimation+1024)
	d.Reset()
	return d, d.SetFrequency(cfg.Frequency)
}

// SetFrequency retunes with continuous phase. It does not allocate.
func (d *Downconverter) SetFrequency(hz float64) error {
	if err := block.CheckFrequency("downconverter frequency", hz, d.rate); err != nil {
		return err
	}
	perSample := hz / float64(d.rate)
	for n, weight := range d.lowpass {
		tap := cplx.Scale(block.Phasor(perSample*(float64(len(d.lowpass)-n)-0.5)), weight)
		d.filter.re[n], d.filter.im[n] = float32(real(tap)), float32(imag(tap))
	}
	d.step = block.Phasor(-perSample * float64(d.decimation))
	return nil
}

// Process appends the baseband of src to dst: one sample for the last of every Decimation.
func (d *Downconverter) Process(dst []complex128, src []float32) []complex128 {
	span := d.filter.span()
	for len(src) > 0 {
		if held := len(d.audio); held == cap(d.audio) {
			drop := min(d.next, held)
			d.audio, d.next = d.audio[:copy(d.audio, d.audio[drop:])], d.next-drop
		}
		room := d.audio[len(d.audio):min(cap(d.audio), len(d.audio)+len(src))]
		block.CleanAudio(room, src[:len(room)])
		d.audio, src = d.audio[:len(d.audio)+len(room)], src[len(room):]
		for ; d.next+span <= len(d.audio); d.next += d.decimation {
			dst = append(dst, d.filter.dot(d.audio[d.next:d.next+span])*d.oscillator)
			// One Newton step keeps the magnitude at 1.
			d.oscillator = cplx.Scale(d.oscillator*d.step, (3-cplx.Power(d.oscillator))/2)
		}
	}
	return dst
}

// Delay is how long a signal takes to pass through, in seconds.
func (d *Downconverter) Delay() float64 { return (float64(len(d.lowpass)) - 0.5) / float64(d.rate) }

// Reset forgets all input so far.
func (d *Downconverter) Reset() {
	d.audio = d.audio[:d.filter.span()-1]
	clear(d.audio)
	d.next, d.oscillator = d.decimation-1, 1
}
