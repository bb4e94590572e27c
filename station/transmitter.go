package station

import (
	"cmp"
	"errors"
	"io"
	"math"

	"github.com/scampweb/scampweb/modem"
)

const (
	// MaxQueued is the most bytes that may wait to be sent: two days' worth at the fastest.
	MaxQueued = 1 << 20
	// MaxLeadIn is the longest lead-in, in seconds.
	MaxLeadIn = 10

	defaultLevel = 0.5
)

// TransmitterConfig describes one over.
type TransmitterConfig struct {
	Rate      int // samples a second
	Mode      modem.Mode
	Frequency float64 // Hz, the centre

	Repeat   int  // times that each frame is sent, up to 9; 0 means 1
	Resync   int  // words between sync frames, up to 9; 0 means none
	Invert   bool // the lower tone is the mark
	OldStart bool // start as draft v0.1 does; draft modes only
	Dialect  modem.Dialect
	Accents  bool // send É as E' rather than as UTF-8

	Level  float64 // peak, up to 1; 0 means 0.5
	LeadIn float64 // seconds of signal before the preamble, for a VOX to switch on
}

func (c TransmitterConfig) check() error {
	switch err := checkTuning(c.Rate, c.Mode, c.Frequency); {
	case err != nil:
		return err
	case c.Repeat < 0 || c.Repeat > modem.MaxRepeat:
		return outOfRange("repeat", float64(c.Repeat), 1, modem.MaxRepeat, "")
	case c.Resync < 0 || c.Resync > modem.MaxRepeat:
		return outOfRange("resync", float64(c.Resync), 0, modem.MaxRepeat, "")
	case !(c.Level >= 0 && c.Level <= 1):
		return outOfRange("level", c.Level, 0, 1, "")
	case !(c.LeadIn >= 0 && c.LeadIn <= MaxLeadIn):
		return outOfRange("lead-in", c.LeadIn, 0, MaxLeadIn, " s")
	case c.OldStart && !c.Mode.Draft():
		return errors.New("the v0.1 start needs a draft mode, not " + c.Mode.String())
	case c.Dialect > modem.Fldigi:
		return errors.New("unknown dialect")
	}
	return nil
}

// A Transmitter makes the audio of one over. Text may be added while it is read; when none
// is waiting, it sends idle words. It is not safe for concurrent use.
type Transmitter struct {
	config    TransmitterConfig
	bitLength int // thousandths of a sample, so that the bit rate is exact

	outbox    outbox
	keyer     modem.Keyer
	modulator modulator
	bitLeft   int // thousandths of a sample
	mark      bool
	ending    bool
	finished  bool // only the last edge is left
	bitsAhead int  // Remaining's last count, less the bits since; 0 if unknown
}

// NewTransmitter returns a transmitter at the start of its preamble.
func NewTransmitter(config TransmitterConfig) (*Transmitter, error) {
	if err := config.check(); err != nil {
		return nil, err
	}
	config.Level = cmp.Or(config.Level, defaultLevel)
	t := &Transmitter{config: config, bitLength: config.Rate * config.Mode.BitMillis(), modulator: newModulator(config)}
	t.keyer.Init(modem.KeyerConfig{
		Mode: config.Mode, Dialect: config.Dialect, OldStart: config.OldStart,
		Repeat: uint8(config.Repeat), Resync: uint8(config.Resync),
		LeadBits: uint16(math.Ceil(config.LeadIn / bitSeconds(config.Mode))),
	})
	return t, nil
}

// WriteText queues text. Letters go as capitals, and characters that have no symbol as UTF-8.
func (t *Transmitter) WriteText(text string) error {
	if err := t.makeRoom(len(text)); err != nil {
		return err
	}
	t.outbox.addText(text, t.config.Accents)
	return nil
}

// WriteData queues bytes to be sent unchanged, as data words.
func (t *Transmitter) WriteData(data []byte) error {
	if err := t.makeRoom(len(data)); err != nil {
		return err
	}
	t.outbox.addData(data)
	return nil
}

func (t *Transmitter) makeRoom(size int) error {
	if t.ending {
		return errors.New("the over has ended")
	}
	if len(t.outbox.queue)+size > MaxQueued {
		return errors.New("more than 1 MiB would be waiting to be sent")
	}
	t.bitsAhead = 0
	return nil
}

// End finishes the over after what is queued.
func (t *Transmitter) End() { t.ending = true }

// Abort fades the signal out within 10 ms.
func (t *Transmitter) Abort() { t.ending, t.finished = true, true }

// Read fills dst with the next samples. After the last one it returns io.EOF.
func (t *Transmitter) Read(dst []float32) (int, error) {
	for n := range dst {
		if t.bitLeft <= 0 && !t.finished {
			t.nextBit()
		}
		if t.finished && t.modulator.silent() {
			return n, io.EOF
		}
		t.bitLeft -= 1000
		dst[n] = t.modulator.next(!t.finished, t.mark)
	}
	return len(dst), nil
}

func (t *Transmitter) nextBit() {
	t.outbox.feed(&t.keyer, t.ending)
	mark, ok := t.keyer.Next()
	if !ok {
		t.finished = true
		return
	}
	t.mark = mark
	t.bitLeft += t.bitLength
	t.bitsAhead = max(t.bitsAhead-1, 0)
}

// Sent returns how many of the runes and data bytes written have begun to go out.
func (t *Transmitter) Sent() int { return t.outbox.sent }

// Remaining returns the seconds that the over would still take if End were called now.
func (t *Transmitter) Remaining() float64 {
	if t.finished {
		return 0
	}
	if t.bitsAhead == 0 || len(t.outbox.queue) == 0 { // idle words may have been added since
		t.bitsAhead = countBits(t.keyer, t.outbox)
	}
	return (float64(t.bitsAhead) + float64(max(t.bitLeft, 0))/float64(t.bitLength)) * bitSeconds(t.config.Mode)
}

// countBits runs copies of the keyer and the outbox to the end.
func countBits(keyer modem.Keyer, box outbox) (bits int) {
	for ; ; bits++ {
		box.feed(&keyer, true)
		if _, ok := keyer.Next(); !ok {
			return bits
		}
	}
}
