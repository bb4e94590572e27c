// Package rom reads constant tables that an AVR keeps in flash, where they cost no RAM.
//
// Put the line
//
//	//go:section .progmem.NAME
//
// before a table's declaration, and read it only through this package: flash has its own
// address space there, so a plain read would fetch whatever RAM holds at the same address.
// On other processors that line does nothing and these are plain reads.
package rom
