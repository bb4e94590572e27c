package rig

import (
	"github.com/scampweb/scampweb/internal/rom"
	"github.com/scampweb/scampweb/modem"
)

// The settings, in the order of their commands and of their bytes in the EEPROM.
const (
	modeSetting = iota
	dialectSetting
	repeatSetting
	resyncSetting
	timeoutSetting // minutes
	settingCount
)

//go:section .progmem.limits
var limits = [settingCount]struct{ least, most, usual, _ uint8 }{ // four bytes index more cheaply than three
	modeSetting:    {most: modem.ModeCount - 1, usual: uint8(modem.FSK)},
	dialectSetting: {most: uint8(modem.Fldigi), usual: uint8(modem.Standard)},
	repeatSetting:  {least: 1, most: modem.MaxRepeat, usual: 1},
	resyncSetting:  {most: modem.MaxRepeat},
	timeoutSetting: {least: 1, most: 60, usual: 10},
}

// The EEPROM holds the version, the settings, and a CRC of both.
const (
	recordVersion = 1
	recordSize    = 1 + settingCount + 1
)

type settings struct {
	values  [settingCount]uint8
	unsaved uint8 // bytes at the end of the record
}

func (s *settings) mode() modem.Mode { return modem.Mode(s.values[modeSetting]) }

func (s *settings) set(which, value uint8) (ok bool) {
	if value < rom.Byte(&limits[which].least) || value > rom.Byte(&limits[which].most) {
		return false
	}
	s.values[which], s.unsaved = value, recordSize
	return true
}

// load takes the defaults unless the whole record is sound.
func (s *settings) load(b Board) {
	sound := b.Load(0) == recordVersion
	for which := range uint8(settingCount) {
		sound = sound && s.set(which, b.Load(1+which))
	}
	if !sound || b.Load(recordSize-1) != s.checksum() {
		for which := range uint8(settingCount) {
			s.values[which] = rom.Byte(&limits[which].usual)
		}
	}
	s.unsaved = 0
}

// save writes at most one byte, since each takes 3.4 ms.
func (s *settings) save(b Board) {
	if s.unsaved == 0 {
		return
	}
	address, value := recordSize-s.unsaved, byte(recordVersion)
	if address > settingCount {
		value = s.checksum()
	} else if address > 0 {
		value = s.values[address-1]
	}
	if b.Store(address, value) {
		s.unsaved--
	}
}

// checksum is CRC-8 with the polynomial x⁸+x²+x+1, from zero.
func (s *settings) checksum() byte {
	crc := crcByte(recordVersion)
	for which := range uint8(settingCount) {
		crc = crcByte(crc ^ s.values[which])
	}
	return crc
}

func crcByte(crc byte) byte {
	for range uint8(8) {
		carry := crc >= 0x80
		if crc <<= 1; carry {
			crc ^= 0x07
		}
	}
	return crc
}
