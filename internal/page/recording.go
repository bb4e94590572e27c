package page

import (
	"io"

	"github.com/scampweb/scampweb/internal/recording"
	"github.com/scampweb/scampweb/station"
)

// rowsPerUpdate spaces a recording's updates ten seconds of audio apart.
const rowsPerUpdate = 100

// WatchRecording decodes a WAV stream and draws its waterfall, in constant memory.
// An update's slices are good only during the call to show.
func WatchRecording(r io.Reader, settings ReceiveSettings, show func(Update)) error {
	config, err := settings.config(0)
	if err != nil {
		return err
	}
	var pending Update
	var picture *waterfall
	err = recording.Decode(r, config, pending.addEvent, recording.Hooks{
		Opened: func(rate int) (err error) {
			picture, err = newWaterfall(rate, pending.addRow)
			return err
		},
		Audio: func(samples []float32, receiver *station.Receiver) error {
			picture.write(samples)
			pending.Status = receiver.Status()
			if len(pending.Rows) >= rowsPerUpdate*Columns {
				show(pending.take())
			}
			return nil
		},
	})
	show(pending.take())
	return err
}
