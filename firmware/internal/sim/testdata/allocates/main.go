// This program must not build: it puts a receiver on the heap.
package main

import (
	"runtime/volatile"
	"unsafe"

	"github.com/scampweb/scampweb/modem"
)

var address volatile.Register16

func main() {
	for {
		address.Set(uint16(uintptr(unsafe.Pointer(new(modem.Receiver)))))
	}
}
