//go:build !avr

package fixed

func addProduct(sum *int32, a, b int16) { *sum += int32(a) * int32(b) }
