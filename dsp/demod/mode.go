package demod

import (
	"errors"
	"strconv"
	"strings"
)

// Mode is a way of getting audio from a receiver's input.
type Mode uint8

// The modes. All but the first take I/Q.
const (
	ModeAudio Mode = iota // the input is audio already
	ModeUSB
	ModeLSB
	ModeCW // the upper sideband, with the tuned frequency heard at a set pitch
	ModeAM
	ModeSAM // synchronous AM
	ModeFM
)

var modeNames = [...]string{"audio", "usb", "lsb", "cw", "am", "sam", "fm"}

// ParseMode returns the I/Q mode with this name, in either case.
func ParseMode(name string) (Mode, error) {
	for mode := ModeUSB; mode <= ModeFM; mode++ {
		if strings.EqualFold(name, modeNames[mode]) {
			return mode, nil
		}
	}
	return ModeAudio, errors.New("unknown I/Q mode " + strconv.Quote(name) + ": use usb, lsb, cw, am, sam or fm")
}

// String returns the mode's name.
func (m Mode) String() string {
	if m > ModeFM {
		return "Mode(" + strconv.Itoa(int(m)) + ")"
	}
	return modeNames[m]
}
