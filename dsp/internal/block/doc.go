// Package block holds the parts that all the blocks of package dsp and its
// sub-packages are made from: checks on settings, units, fades and rings.
package block
