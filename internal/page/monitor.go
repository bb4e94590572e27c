package page

import (
	"errors"
	"io"

	"github.com/scampweb/scampweb/internal/mono"
	"github.com/scampweb/scampweb/station"
)

// barFollow is how far the tuning bars move towards the receiver's in each update. It evens
// out the keying, so that both tones of FSK show at once.
const barFollow = 0.25

// A Monitor copies the tuned signal and draws the band around it.
type Monitor struct {
	rate      int
	receiver  *station.Receiver
	waterfall *waterfall
	mixer     *mono.Mixer

	mixed   []float32
	heard   int // frames
	pending Update
}

// NewMonitor watches audio of rate frames a second, each of so many channels.
func NewMonitor(settings ReceiveSettings, rate, channels int) (*Monitor, error) {
	config, err := settings.config(rate)
	if err != nil {
		return nil, err
	}
	m := &Monitor{rate: rate}
	if m.receiver, err = station.NewReceiver(config, m.pending.addEvent); err != nil {
		return nil, err
	}
	m.mixer = mono.NewMixer(rate, channels)
	m.waterfall, err = newWaterfall(rate, m.pending.addRow)
	return m, err
}

// Configure retunes. After an error the monitor goes on as it was.
func (m *Monitor) Configure(settings ReceiveSettings) error {
	config, err := settings.config(m.rate)
	if err != nil {
		return err
	}
	return m.receiver.Configure(config)
}

// Write takes whole frames of interleaved samples.
func (m *Monitor) Write(interleaved []float32) {
	m.mixed = m.mixer.Mix(m.mixed[:0], interleaved)
	m.hear(m.mixed)
}

// CatchUp reads a mono source until the monitor has heard so many seconds of it.
// It reports whether the source has more.
func (m *Monitor) CatchUp(source Source, seconds float64) (more bool, err error) {
	var block [512]float32
	for float64(m.heard) < seconds*float64(m.rate) && err == nil {
		var n int
		n, err = source.Read(block[:])
		m.hear(block[:n])
	}
	if errors.Is(err, io.EOF) {
		return false, nil
	}
	return err == nil, err
}

// Flush marks the end of the audio, and ends any over.
func (m *Monitor) Flush() {
	m.hear(m.mixer.Flush(m.mixed[:0]))
	m.receiver.Flush()
}

// Take returns what is new. Its slices are good until the monitor is next used.
func (m *Monitor) Take() Update {
	status := m.receiver.Status()
	for i, bar := range m.pending.Status.Tuning {
		status.Tuning[i] = bar + barFollow*(status.Tuning[i]-bar)
	}
	m.pending.Status = status
	return m.pending.take()
}

func (m *Monitor) hear(samples []float32) {
	m.heard += len(samples)
	m.receiver.Write(samples)
	m.waterfall.write(samples)
}
