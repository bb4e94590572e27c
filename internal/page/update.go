package page

import "github.com/scampweb/scampweb/station"

// An Update is all that has been heard since the last one.
type Update struct {
	Events []station.Event
	Rows   []byte // of the waterfall, end to end, oldest first
	Status station.Status
}

func (u *Update) addEvent(event station.Event) { u.Events = append(u.Events, event) }

func (u *Update) addRow(row []byte) { u.Rows = append(u.Rows, row...) }

// take empties u, and returns what it held in slices that u will write over.
func (u *Update) take() Update {
	taken := *u
	u.Events, u.Rows = u.Events[:0], u.Rows[:0]
	return taken
}
