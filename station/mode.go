package station

import "github.com/scampweb/scampweb/modem"

// Bell202 is the one mode that is not SCAMP: bytes at 1200 baud on fixed tones. It has no use
// for a frequency, repeats or dialects, and ignores them.
//
// The methods of modem.Mode know only SCAMP, so name any mode with ModeName and ParseMode.
const Bell202 modem.Mode = modem.ModeCount

const bell202Name = "bell202"

// Modes returns every mode: SCAMP's, then Bell202.
func Modes() (modes []modem.Mode) {
	for mode := range Bell202 + 1 {
		modes = append(modes, mode)
	}
	return modes
}

// ModeName returns the name of any mode.
func ModeName(mode modem.Mode) string {
	if mode == Bell202 {
		return bell202Name
	}
	return mode.String()
}

// ParseMode returns the mode that ModeName gives this name.
func ParseMode(name string) (modem.Mode, bool) {
	if name == bell202Name {
		return Bell202, true
	}
	return modem.ParseMode(name)
}
