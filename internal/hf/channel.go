package hf

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"

	"github.com/scampweb/scampweb/dsp"
)

// ChannelConfig describes what happens to one station's signal on its way.
type ChannelConfig struct {
	Rate   int // samples a second
	Path   Path
	Offset float64 // Hz of mistuning at the start
	Drift  float64 // Hz a second
	Seed   uint64
}

// A Channel fades and mistunes audio from 60 to 3400 Hz, keeping its mean power.
type Channel struct {
	config ChannelConfig
	filter *dsp.Bandpass // passes positive frequencies only, which makes the audio analytic
	rays   []*ray

	analytic [256]complex128
	echo     []complex128 // the second ray's delay line
	samples  int
}

// NewChannel returns a channel that does the same for the same seed.
func NewChannel(config ChannelConfig) (*Channel, error) {
	if p := config.Path; !(p.Delay >= 0 && p.Delay <= 0.02 && p.Spread >= 0 && p.Spread <= 50) {
		return nil, errors.New("a path's delay must be within 20 ms, and its spread within 50 Hz")
	}
	filter, err := dsp.NewBandpass(dsp.BandpassConfig{
		Rate: config.Rate, Low: 30, High: min(3450, 0.49*float64(config.Rate)), Taps: config.Rate / 8,
	})
	if err != nil {
		return nil, err
	}
	c := &Channel{config: config, filter: filter, echo: make([]complex128, 1+int(config.Path.Delay*float64(config.Rate)+0.5))}
	if config.Path.Spread > 0 {
		random := rand.New(rand.NewPCG(config.Seed, 2))
		c.rays = []*ray{newRay(config.Path.Spread, config.Rate, random), newRay(config.Path.Spread, config.Rate, random)}
	}
	return c, nil
}

// Delay is how long the first ray takes, in seconds.
func (c *Channel) Delay() float64 { return c.filter.Delay() }

// Process passes buf through the channel, in place.
func (c *Channel) Process(buf []float32) {
	for len(buf) > 0 {
		block := c.analytic[:min(len(buf), len(c.analytic))]
		for i := range block {
			block[i] = complex(2*float64(buf[i]), 0)
		}
		c.filter.Process(block)
		for i, z := range block {
			buf[i] = float32(real(c.mistune(c.fade(z))))
			c.samples++
		}
		buf = buf[len(block):]
	}
}

func (c *Channel) fade(z complex128) complex128 {
	if c.rays == nil {
		return z
	}
	c.echo[c.samples%len(c.echo)] = z
	return z*c.rays[0].next() + c.echo[(c.samples+1)%len(c.echo)]*c.rays[1].next()
}

func (c *Channel) mistune(z complex128) complex128 {
	if c.config.Offset == 0 && c.config.Drift == 0 {
		return z
	}
	t := float64(c.samples) / float64(c.config.Rate)
	return z * cmplx.Rect(1, 2*math.Pi*t*(c.config.Offset+c.config.Drift*t/2))
}
