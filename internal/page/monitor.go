package page

import (
	"fmt"
	"math"
	"slices"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/meter"
	"github.com/scampweb/scampweb/internal/mono"
	"github.com/scampweb/scampweb/station"
)

const (
	// audioRate is the receivers' and the waterfall's own, so the input is resampled only once.
	audioRate     = 8000
	audioPassband = 3300 // Hz

	// barFollow is how far the tuning bars move towards the receiver's in each update. It evens
	// out the keying, so that both tones of FSK show at once.
	barFollow = 0.25
	// peakMemory is the time constant of the peak meter, in seconds: long enough to be read.
	peakMemory = 0.3
	// replaySpeed is how many times faster than life the tape is played after retuning.
	replaySpeed = 60
	// nudge is the most retuning, in Hz, that the receiver follows without starting afresh.
	nudge = 5
)

// A Monitor copies the tuned signal, skims the band and draws it. After retuning it goes back
// over the last TapeSeconds, so an over may be reported again under another ID.
type Monitor struct {
	// Tap, if set, is given the audio that the receivers hear, as an Ear takes it.
	Tap func(audio []float32)

	rate, channels int
	settings       ReceiveSettings
	centre         float64 // Hz, where the tuned receiver began

	mixer     *mono.Mixer
	front     front
	resampler *dsp.Resampler // from the front's rate
	frontRate int
	tape      *tape
	waterfall *waterfall
	tuned     listener
	skimmer   listener

	mixed, fronted, audio []float32
	peak                  float64
	pending               Update
}

// NewMonitor watches audio of rate frames a second, each of so many channels. Only two can be
// I/Q: any other number is taken as audio, whatever the settings.
func NewMonitor(settings ReceiveSettings, rate, channels int) (*Monitor, error) {
	m := &Monitor{rate: rate, channels: channels, tape: newTape(), front: front{rate: rate}}
	m.tuned.handle, m.skimmer.handle = m.pending.addEvent, m.pending.addSkimmed
	var err error
	if err = m.resampleFrom(rate); err != nil {
		return nil, err
	}
	if m.front.pan, err = newPanadapter(rate, meter.Weighted, &m.pending); err != nil {
		return nil, err
	}
	m.mixer = mono.NewMixer(rate, channels)
	if m.waterfall, err = newWaterfall(audioRate, m.pending.addRow); err != nil {
		return nil, err
	}
	return m, m.Configure(settings)
}

func (m *Monitor) resampleFrom(rate int) error {
	if rate == m.frontRate {
		return nil
	}
	resampler, err := dsp.NewResampler(dsp.ResamplerConfig{
		InRate: rate, OutRate: audioRate, Passband: min(audioPassband, 0.48*float64(rate)),
	})
	if err == nil {
		m.resampler, m.frontRate = resampler, rate
	}
	return err
}

// Configure retunes. After an error the monitor goes on as it was.
func (m *Monitor) Configure(settings ReceiveSettings) error {
	config, err := settings.config(audioRate)
	if err != nil {
		return err
	}
	if !slices.Contains([]string{"auto", "left", "right"}, settings.Channel) {
		return fmt.Errorf("there is no channel %q", settings.Channel)
	}
	if m.channels != 2 {
		settings.Front.IQ = ""
	}
	if err := m.setFront(settings.Front); err != nil {
		return err
	}
	if err := m.retune(config, settings); err != nil {
		return err
	}
	m.settings = settings
	switch {
	case !settings.Skim:
		m.skimmer.stop()
		return nil
	case m.skimmer.receiver == nil:
		return m.skimmer.restart(settings.skimmerConfig(audioRate), seconds(m.tape.recorded))
	}
	return m.skimmer.receiver.Configure(settings.skimmerConfig(audioRate))
}

func (m *Monitor) setFront(now FrontSettings) error {
	if now == m.settings.Front {
		return nil
	}
	if err := m.front.configure(now); err != nil {
		return err
	}
	if now.dial() != m.settings.Front.dial() { // all that was heard is of another part of the band
		m.tape.first = m.tape.recorded
		m.skimmer.stop()
	}
	return m.resampleFrom(m.front.outRate())
}

func (m *Monitor) retune(config station.ReceiverConfig, now ReceiveSettings) error {
	was := m.settings
	if now.Mode == was.Mode && now.Receiver == was.Receiver && math.Abs(now.Frequency-m.centre) <= nudge &&
		now.AutoNotch == was.AutoNotch && slices.Equal(now.Notches, was.Notches) && now.Front.dial() == was.Front.dial() {
		return m.tuned.receiver.Configure(config)
	}
	if err := m.tuned.restart(config, seconds(m.tape.oldest())); err != nil {
		return err
	}
	m.centre, m.tape.played = now.Frequency, m.tape.oldest()
	return nil
}

// Write takes whole frames of interleaved samples.
func (m *Monitor) Write(interleaved []float32) {
	// Half a second at a time, or the tape could be recorded over before it is played.
	for block := range slices.Chunk(interleaved, m.rate/2*m.channels) {
		switch {
		case m.front.takesIQ():
			m.meter(block, len(block)/m.channels)
			m.mixed = append(m.mixed[:0], block...)
		case m.settings.Channel == "auto":
			m.meter(block, len(block)/m.channels)
			m.mixed = m.mixer.Mix(m.mixed[:0], block)
		default:
			m.mixed = m.pick(m.mixed[:0], block)
			m.meter(m.mixed, len(m.mixed))
		}
		m.hear(m.mixed)
	}
}

func (m *Monitor) pick(dst, interleaved []float32) []float32 {
	first := 0
	if m.settings.Channel == "right" {
		first = min(1, m.channels-1)
	}
	for i := first; i < len(interleaved); i += m.channels {
		dst = append(dst, interleaved[i])
	}
	return dst
}

// meter looks at the samples as they came: mixing and resampling would hide clipping.
func (m *Monitor) meter(samples []float32, frames int) {
	peak := float32(m.peak * math.Exp(-float64(frames)/float64(m.rate)/peakMemory))
	for _, x := range samples {
		if x > peak {
			peak = x
		} else if -x > peak {
			peak = -x
		}
	}
	const floor = 1e-6
	m.peak = max(float64(peak), floor)
}

func (m *Monitor) hear(samples []float32) {
	if m.front.chain != nil {
		m.fronted = m.front.chain.Process(m.fronted[:0], samples)
		samples = m.fronted
	}
	m.decode(samples)
}

func (m *Monitor) decode(samples []float32) {
	m.audio = m.resampler.Process(m.audio[:0], samples)
	if m.Tap != nil {
		m.Tap(m.audio)
	}
	m.tape.record(m.audio)
	m.tape.play(replaySpeed*len(m.audio), m.tuned.write)
	m.skimmer.write(m.audio)
	m.waterfall.write(m.audio)
}

// Flush marks the end of the audio, and ends any over.
func (m *Monitor) Flush() {
	if m.settings.Channel == "auto" && !m.front.takesIQ() {
		m.hear(m.mixer.Flush(m.mixed[:0]))
	}
	m.hear(m.front.tail())
	m.decode(make([]float32, int(2*m.resampler.Delay()*float64(m.frontRate))))
	m.tape.play(math.MaxInt32, m.tuned.write)
	m.tuned.receiver.Flush()
	m.skimmer.stop()
}

// Take returns what is new. Its slices are good until the monitor is next used.
func (m *Monitor) Take() Update {
	status := m.tuned.receiver.Status()
	for i, bar := range m.pending.Status.Tuning {
		status.Tuning[i] = bar + barFollow*(status.Tuning[i]-bar)
	}
	status.Peak = 20 * math.Log10(m.peak)
	m.pending.Status, m.pending.Heard = status, seconds(m.tape.recorded)
	return m.pending.take()
}

// CatchUp reads the demo until the monitor, which must take mono audio at DemoRate, has heard
// so many seconds of it.
func (m *Monitor) CatchUp(demo *Demo, until float64) error {
	var block [512]float32
	for seconds(m.tape.recorded) < until {
		n, err := demo.Read(block[:])
		if err != nil {
			return err
		}
		m.Write(block[:n])
	}
	return nil
}
