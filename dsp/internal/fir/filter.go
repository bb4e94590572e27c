// Package fir designs long FIR filters, and runs them by fast convolution.
package fir

import (
	"cmp"

	"github.com/scampweb/scampweb/dsp/internal/block"
)

// Filter is an FIR filter for complex baseband, whose taps can change without a click.
type Filter struct {
	rate  int
	delay float64 // seconds

	current *convolver
	fading  *convolver // the filter before, while fade lasts
	waiting *convolver // the filter to come, when fade is over
	fade    block.Fade

	history block.Ring[complex128] // brings a new filter up to date
	missing int                    // samples that history lacks since it grew
	started bool
	scratch [256]complex128
}

// New returns a filter, which must be given its taps before use.
func New(rate int) *Filter { return &Filter{rate: rate} }

// SetTaps crossfades to new taps, applied in blocks whose length is a power of two.
func (f *Filter) SetTaps(taps []complex128, blockLength int) {
	f.waiting = newConvolver(taps, blockLength)
	f.delay = (meanDelay(taps) + float64(blockLength)) / float64(f.rate)
	if lack := len(taps) + blockLength - len(f.history.Samples); lack > 0 {
		f.history.Resize(len(taps) + blockLength)
		f.missing += lack
	}
	if !f.started {
		f.Reset()
	}
}

// Process filters buf in place. It may have any length.
func (f *Filter) Process(buf []complex128) {
	for len(buf) > 0 {
		if f.waiting != nil && f.fade.Left == 0 {
			f.startFade()
		}
		part := buf
		if f.fade.Left > 0 {
			part = buf[:min(len(buf), f.fade.Left, len(f.scratch))]
		}
		f.history.Write(part)
		f.missing, f.started = max(0, f.missing-len(part)), true
		if f.fade.Left > 0 {
			f.crossfade(part)
		} else {
			f.current.process(part, part)
		}
		buf = buf[len(part):]
	}
}

func (f *Filter) startFade() {
	f.fading, f.current, f.waiting = f.current, f.waiting, nil
	f.fade = block.NewFade(f.rate, f.missing)
	for _, past := range f.history.Parts() {
		for len(past) > 0 {
			n := min(len(past), len(f.scratch))
			f.current.process(f.scratch[:], past[:n])
			past = past[n:]
		}
	}
}

func (f *Filter) crossfade(buf []complex128) {
	f.fading.process(f.scratch[:], buf)
	f.current.process(buf, buf)
	for i, x := range buf {
		buf[i] = block.Blend(x, f.scratch[i], f.fade.Next())
	}
}

// Delay is how long a signal takes to pass through, in seconds, the block
// included. With minimum phase it is the mean over the passband.
func (f *Filter) Delay() float64 { return f.delay }

// Reset forgets all input so far, and takes up the latest settings at once.
func (f *Filter) Reset() {
	f.current = cmp.Or(f.waiting, f.current)
	f.current.reset()
	f.history.Reset()
	f.fading, f.waiting, f.fade, f.missing, f.started = nil, nil, block.Fade{}, 0, false
}
