// Package demod turns filtered complex baseband into audio, which it leaves in the
// real part. The blocks follow the rules of package dsp.
//
// USB, LSB and CW need no block here: once a bandpass has kept one side of 0 Hz,
// the real part is the audio. Package receiver sets that up for each [Mode].
package demod
