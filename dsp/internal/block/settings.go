package block

import (
	"cmp"
	"errors"
	"strconv"
)

// The sample rates that every block accepts.
const (
	MinRate = 100
	MaxRate = 1_536_000
)

// CheckRange refuses a value outside [low, high], or NaN. The unit, if there
// is one, starts with a space.
func CheckRange[T int | float64](name string, value, low, high T, unit string) error {
	if value >= low && value <= high {
		return nil
	}
	return errors.New(name + " is " + Decimal(value) + unit +
		", but must be from " + Decimal(low) + " to " + Decimal(high) + unit)
}

// CheckRate refuses a rate that is out of range.
func CheckRate(name string, rate int) error {
	return CheckRange(name, rate, MinRate, MaxRate, " Hz")
}

// CheckFrequency refuses what complex samples at this rate cannot hold.
func CheckFrequency(name string, hz float64, rate int) error {
	return CheckRange(name, hz, -float64(rate)/2, float64(rate)/2, " Hz")
}

// CheckUnchanged refuses a change to a setting that is fixed.
func CheckUnchanged[T comparable](name string, was, now T) error {
	if was != now {
		return errors.New(name + " cannot change while running")
	}
	return nil
}

// Decimal formats a number for an error.
func Decimal[T int | float64](value T) string {
	return strconv.FormatFloat(float64(value), 'g', 10, 64)
}

// CheckSameRate refuses a rate that is out of range, or is not the one that the block was made with.
func CheckSameRate(block string, was, now int) error {
	return cmp.Or(CheckRate(block+" rate", now), CheckUnchanged(block+" rate", was, now))
}

// CheckChoice refuses a value of an enumeration that is beyond its last.
func CheckChoice[T ~uint8](name string, value, last T) error {
	if value > last {
		return errors.New(name + " " + Decimal(int(value)) + " is unknown")
	}
	return nil
}

// Configured gives a new block its settings, and returns it unless they are refused.
func Configured[C any, B interface{ Configure(C) error }](b B, cfg C) (B, error) {
	if err := b.Configure(cfg); err != nil {
		var none B
		return none, err
	}
	return b, nil
}
