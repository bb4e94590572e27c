package dsp

import "github.com/scampweb/scampweb/dsp/internal/block"

// Short names for the parts of package block that the downconverter uses.

func checkRange[T int | float64](name string, value, low, high T, unit string) error {
	return block.CheckRange(name, value, low, high, unit)
}

func checkFrequency(name string, hz float64, rate int) error {
	return block.CheckFrequency(name, hz, rate)
}

func checkRate(name string, rate int) error       { return block.CheckRate(name, rate) }
func cleanAudio(dst, src []float32)               { block.CleanAudio(dst, src) }
func power(x complex128) float64                  { return block.Power(x) }
func scale(x complex128, gain float64) complex128 { return block.Scale(x, gain) }
func phasor(turns float64) complex128             { return block.Phasor(turns) }
func kaiser(x, beta float64) float64              { return block.Kaiser(x, beta) }
func besselI0(x float64) float64                  { return block.BesselI0(x) }
