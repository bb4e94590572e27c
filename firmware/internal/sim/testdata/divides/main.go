// This program reads pairs of 32-bit numbers from the serial port, low byte first, and
// answers each with their unsigned and their signed quotient.
package main

import "device/avr"

func read() (x uint32) {
	for range 4 {
		for !avr.UCSR0A.HasBits(1 << 7) {
		}
		x = x>>8 | uint32(avr.UDR0.Get())<<24
	}
	return x
}

func write(x uint32) {
	for range 4 {
		for !avr.UCSR0A.HasBits(1 << 5) {
		}
		avr.UDR0.Set(byte(x))
		x >>= 8
	}
}

func main() {
	avr.Asm("cli")
	avr.UBRR0L.Set(103)
	avr.UCSR0B.Set(3 << 3)
	for {
		a, b := read(), read()
		write(a / b)
		write(uint32(int32(a) / int32(b)))
	}
}
