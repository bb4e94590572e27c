package station

import (
	"unicode/utf8"

	"github.com/scampweb/scampweb/modem/bell202"
)

// A bellSender sends text as UTF-8 and data as it is, and counts what has gone.
type bellSender struct {
	*bell202.Transmitter

	begins []bool // for each byte not yet counted, whether it begins a rune or is data
	count  int
}

func newBellSender(c TransmitterConfig) (sender, error) {
	tx, err := bell202.NewTransmitter(bell202.TransmitterConfig{Rate: c.Rate, Level: c.Level, LeadIn: c.LeadIn})
	return &bellSender{Transmitter: tx}, err
}

func (s *bellSender) addText(text string) { s.add([]byte(text), utf8.RuneStart) }
func (s *bellSender) addData(data []byte) { s.add(data, func(byte) bool { return true }) }

func (s *bellSender) add(data []byte, counts func(byte) bool) {
	s.sent()
	for _, b := range data {
		s.begins = append(s.begins, counts(b))
	}
	_, _ = s.Write(data) // fails only after the end, when the station's Transmitter takes no more
}

func (s *bellSender) sent() int {
	for ; len(s.begins) > s.Queued(); s.begins = s.begins[1:] {
		if s.begins[0] {
			s.count++
		}
	}
	return s.count
}
