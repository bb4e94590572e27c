package dsp

import "github.com/scampweb/scampweb/internal/fft"

// convolver is an FIR filter by uniformly partitioned overlap-save. Its output
// is one block late.
type convolver struct {
	block  int
	fft    *fft.Plan
	kernel [][]complex128 // spectrum of each block of taps

	spectra [][]complex128 // spectra of past input, newest first
	input   []complex128   // the last block, then the one being filled
	output  []complex128   // its second half is being handed out
	filled  int
}

func newConvolver(taps []complex128, block int) *convolver {
	size := 2 * block
	c := &convolver{
		block:  block,
		fft:    fft.New(size),
		input:  make([]complex128, size),
		output: make([]complex128, size),
	}
	for ; len(taps) > 0; taps = taps[min(block, len(taps)):] {
		part := make([]complex128, size)
		for i, tap := range taps[:min(block, len(taps))] {
			part[i] = scale(tap, 1/float64(size))
		}
		c.fft.ForwardScrambled(part)
		c.kernel = append(c.kernel, part)
		c.spectra = append(c.spectra, make([]complex128, size))
	}
	return c
}

// process filters src into dst, which may be the same slice.
func (c *convolver) process(dst, src []complex128) {
	for len(src) > 0 {
		at := c.block + c.filled
		n := min(len(src), c.block-c.filled)
		cleanBaseband(c.input[at:], src[:n])
		copy(dst[:n], c.output[at:])
		dst, src = dst[n:], src[n:]
		if c.filled += n; c.filled == c.block {
			c.filterBlock()
		}
	}
}

func (c *convolver) filterBlock() {
	newest := c.spectra[len(c.spectra)-1]
	copy(c.spectra[1:], c.spectra)
	c.spectra[0] = newest
	copy(newest, c.input)
	c.fft.ForwardScrambled(newest)
	copy(c.input, c.input[c.block:])
	c.filled = 0

	sum := c.output
	clear(sum)
	for age, gains := range c.kernel {
		gains, spectrum := gains[:len(sum)], c.spectra[age][:len(sum)]
		for i := range sum {
			sum[i] += gains[i] * spectrum[i]
		}
	}
	c.fft.InverseScrambled(sum)
}

func (c *convolver) reset() {
	for _, spectrum := range c.spectra {
		clear(spectrum)
	}
	clear(c.input)
	clear(c.output)
	c.filled = 0
}
