package dsp

import (
	"errors"
	"strconv"
)

// The sample rates that every block accepts.
const (
	MinRate = 100
	MaxRate = 1_536_000
)

// checkRange refuses a value outside [low, high], or NaN. The unit, if there
// is one, starts with a space.
func checkRange[T int | float64](name string, value, low, high T, unit string) error {
	if value >= low && value <= high {
		return nil
	}
	return errors.New(name + " is " + decimal(value) + unit +
		", but must be from " + decimal(low) + " to " + decimal(high) + unit)
}

func checkRate(name string, rate int) error {
	return checkRange(name, rate, MinRate, MaxRate, " Hz")
}

// checkFrequency refuses what complex samples at this rate cannot hold.
func checkFrequency(name string, hz float64, rate int) error {
	return checkRange(name, hz, -float64(rate)/2, float64(rate)/2, " Hz")
}

func checkUnchanged[T comparable](name string, was, now T) error {
	if was != now {
		return errors.New(name + " cannot change while running")
	}
	return nil
}

func decimal[T int | float64](value T) string {
	return strconv.FormatFloat(float64(value), 'g', 10, 64)
}
