package station

import (
	"errors"
	"math"
	"strconv"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/fixed"
	"github.com/scampweb/scampweb/modem"
)

// A ReceiverKind is a way of turning a signal into words.
type ReceiverKind uint8

// Integer is the receiver that also runs on the ATmega328P.
const Integer ReceiverKind = iota

// ParseReceiverKind returns the kind that String gives this name.
func ParseReceiverKind(name string) (ReceiverKind, error) {
	if name == Integer.String() {
		return Integer, nil
	}
	return 0, errors.New("unknown receiver " + strconv.Quote(name) + ": use integer")
}

func (k ReceiverKind) String() string { return "integer" }

// DefaultAGC is the AGC mode that copies best.
const DefaultAGC = dsp.AGCSlow

// ReceiverConfig says what to listen to, and how.
type ReceiverConfig struct {
	Rate      int // samples a second
	Mode      modem.Mode
	Frequency float64 // Hz, the centre
	Kind      ReceiverKind

	AGC       dsp.AGCMode // with AGCOff, the integer receiver needs a signal above -60 dBFS
	Notches   []dsp.Notch // at audio frequencies
	AutoNotch bool        // removes carriers, but harms FSK
	Accents   bool        // show E' as É
}

func (c ReceiverConfig) check() error {
	if c.Kind > Integer {
		return errors.New("unknown receiver")
	}
	return checkTuning(c.Rate, c.Mode, c.Frequency)
}

// Status is a receiver's meters.
type Status struct {
	Level, Peak float64 // dBFS of the input
	Locked      bool    // an over is being copied
	SNR         float64 // dB in 2500 Hz, of that over or the last

	// Tuning is the five filter channels, at ChannelOffsets, as shares of the strongest.
	Tuning [fixed.Channels]float64
}

// A Receiver copies the station at one frequency. It is not safe for concurrent use.
type Receiver struct {
	config ReceiverConfig
	take   func(chunk []float32)

	input    *input
	tuner    *tuner
	feed     *integerFeed
	integer  modem.Receiver
	snr      *snrMeter
	reporter reporter

	chunks   int
	steadyAt float64 // when the integer receiver last had no doubt
}

// NewReceiver returns a receiver that calls handle for each event, from within its methods.
func NewReceiver(config ReceiverConfig, handle func(Event)) (*Receiver, error) {
	if err := config.check(); err != nil {
		return nil, err
	}
	r := &Receiver{config: config, reporter: reporter{handle: handle}}
	r.take = r.takeChunk
	r.reporter.text.Accents = config.Accents
	r.reporter.over.SNR = snrFloor
	r.integer.Init(config.Mode)
	var errs [4]error
	r.input, errs[0] = newInput(config.Rate)
	r.tuner, errs[1] = newTuner(config)
	r.feed, errs[2] = newIntegerFeed(config)
	r.snr, errs[3] = newSNRMeter()
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	return r, nil
}

// Configure changes any setting. Another mode, or a frequency more than half the signal's
// width away, ends the over being copied. After an error the receiver goes on as it was.
func (r *Receiver) Configure(config ReceiverConfig) error {
	if err := config.check(); err != nil {
		return err
	}
	feed, err := newIntegerFeed(config)
	if err != nil {
		return err
	}
	if err := r.tuner.configure(config); err != nil {
		return err
	}
	if config.Mode != r.config.Mode || math.Abs(config.Frequency-r.config.Frequency) > Bandwidth(config.Mode)/2 {
		r.endOver()
		r.feed = feed
		r.integer.Init(config.Mode)
	}
	r.config, r.reporter.text.Accents = config, config.Accents
	return errors.Join(r.feed.agc.Configure(config.agc()), r.input.setRate(config.Rate))
}

// Write takes mono audio, in blocks of any size.
func (r *Receiver) Write(samples []float32) { r.input.write(samples, r.take) }

// Flush marks the end of the audio, and ends any over.
func (r *Receiver) Flush() {
	r.input.pad(r.delay()+4*bitSeconds(r.config.Mode), r.take)
	r.endOver()
}

// Status returns the meters.
func (r *Receiver) Status() Status {
	status := Status{Locked: r.integer.Locked(), SNR: r.reporter.over.SNR, Tuning: tuningBars(r.integer.Bank())}
	status.Level, status.Peak = r.input.levels()
	return status
}

func (r *Receiver) delay() float64 { return r.tuner.delay() + r.feed.delay() }

func (r *Receiver) now() float64 { return float64(r.chunks)*chunkSeconds - r.delay() }

func (r *Receiver) takeChunk(chunk []float32) {
	if r.integer.Steady() {
		r.snr.write(chunk)
		r.steadyAt = r.now()
	} else if !r.integer.Synced() {
		r.snr.reset()
	}
	r.chunks++
	for _, sample := range r.feed.process(r.tuner.process(chunk)) {
		if r.integer.Push(sample) {
			r.report()
		}
	}
}

func (r *Receiver) endOver() {
	r.integer.Close()
	r.report()
}

func (r *Receiver) report() {
	for event, ok := r.integer.Next(); ok; event, ok = r.integer.Next() {
		over := &r.reporter.over
		if event.Kind == modem.OverStarted {
			*over = Over{ID: over.ID + 1, Start: r.startOfOver(), Mode: r.config.Mode}
		}
		over.End, over.Frequency = r.endOfSignal(), r.config.Frequency
		over.SNR = r.snr.read(over.Mode, over.Frequency)
		switch event.Kind {
		case modem.OverStarted:
			r.reporter.start()
		case modem.WordReceived:
			over.Dialect = r.integer.Dialect()
			r.reporter.word(event.Word, integerConfidence[event.Errors])
		case modem.WordLost:
			r.reporter.lose()
		case modem.OverEnded:
			r.reporter.end()
			r.snr.reset()
		}
	}
}

// integerConfidence is roughly how often a word is right, by the bits corrected in its frame.
var integerConfidence = [...]float64{1, 1, 0.99, 0.9, 0.6}

// startOfOver counts back from the sync frame, over a preamble with no repeats.
func (r *Receiver) startOfOver() float64 {
	mode := r.config.Mode
	sinceSync := float64(r.integer.Age()) / float64(mode.SampleRate())
	return r.input.seconds(r.now() - sinceSync - float64(mode.PreambleBits())*bitSeconds(mode))
}

// endOfSignal allows for the frame that it takes to notice that a signal has stopped.
func (r *Receiver) endOfSignal() float64 {
	if frame := modem.FrameBits * bitSeconds(r.config.Mode); r.now()-r.steadyAt > 2*chunkSeconds {
		return r.input.seconds(r.steadyAt - frame)
	}
	return r.input.seconds(r.now())
}
