//go:build !avr

package rig

// A shared is a byte that both Tick and Step use. Off the chip, neither interrupts the other.
type shared struct{ value uint8 }

func (s *shared) Get() uint8      { return s.value }
func (s *shared) Set(value uint8) { s.value = value }
