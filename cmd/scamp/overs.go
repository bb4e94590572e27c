package main

import (
	"slices"

	"github.com/scampweb/scampweb/station"
)

// An over is what has been received of one transmission.
type over struct {
	station.Over
	text   []rune
	data   []byte
	erased rune // the last character taken back
	ended  bool
}

// overs are those not yet printed, oldest first.
type overs []*over

// apply returns the event's over, brought up to date.
func (all *overs) apply(event station.Event) *over {
	i := slices.IndexFunc(*all, func(o *over) bool { return o.ID == event.Over.ID })
	if i < 0 {
		i, *all = len(*all), append(*all, new(over))
	}
	o := (*all)[i]
	o.Over, o.ended = event.Over, event.Kind == station.OverEnded
	switch last := len(o.text) - 1; {
	case event.Kind == station.Character:
		o.text = append(o.text, event.Rune)
	case event.Kind == station.Data:
		o.data = append(o.data, event.Byte)
	case event.Kind == station.Erase && last >= 0:
		o.text, o.erased = o.text[:last], o.text[last]
	}
	return o
}
