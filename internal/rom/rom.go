//go:build !avr

package rom

// Byte returns an element of a table.
func Byte(p *byte) byte { return *p }

// Word returns an element of a table.
func Word[T ~int16 | ~uint16](p *T) T { return *p }
