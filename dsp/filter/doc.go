// Package filter shapes audio: an equalizer, a CW peaking filter and a dolly filter.
// They follow the rules of package dsp, and treat negative frequencies as they do
// positive ones, so they suit either sideband, or audio held in the real part.
// The package also keeps a bandpass's notches on their radio frequencies.
package filter
