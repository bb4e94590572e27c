package page

import "github.com/scampweb/scampweb/station"

// An Update is all that has been heard since the last one.
type Update struct {
	Events  []station.Event // of the tuned receiver
	Skimmed []station.Event // of the skimmer, which numbers its overs apart
	Rows    []byte          // of the waterfall, end to end, oldest first
	Pan     []byte          // the panadapter's latest trace, if there is a new one
	PanSpan int             // Hz that it covers
	Status  station.Status
	Heard   float64 // seconds of input so far
}

func (u *Update) addEvent(event station.Event) { u.Events = append(u.Events, event) }

func (u *Update) addSkimmed(event station.Event) { u.Skimmed = append(u.Skimmed, event) }

func (u *Update) addRow(row []byte) { u.Rows = append(u.Rows, row...) }

// take empties u, and returns what it held in slices that u will write over.
func (u *Update) take() Update {
	taken := *u
	u.Events, u.Skimmed, u.Rows = u.Events[:0], u.Skimmed[:0], u.Rows[:0]
	u.Pan = nil
	return taken
}
