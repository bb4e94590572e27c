package main

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"math"

	"github.com/scampweb/scampweb/station"
)

// A jsonPrinter prints each over as one object, when it ends.
type jsonPrinter struct {
	out      *bytes.Buffer
	withData bool
	overs    overs
}

type jsonOver struct {
	Start     float64 `json:"start"` // s
	End       float64 `json:"end"`
	Frequency float64 `json:"freq"` // Hz
	Mode      string  `json:"mode"`
	SNR       float64 `json:"snr"` // dB in 2500 Hz
	Text      string  `json:"text"`
	Data      string  `json:"data,omitempty"` // hex
}

func (p *jsonPrinter) handle(event station.Event) {
	if o := p.overs.apply(event); o.ended {
		p.print(o)
		p.overs.remove(o)
	}
}

func (p *jsonPrinter) show() {}

func (p *jsonPrinter) finish() {
	for _, o := range p.overs.open {
		p.print(o)
	}
	p.overs.open = nil
}

func (p *jsonPrinter) print(o *over) {
	object := jsonOver{
		Start:     rounded(o.Start, 100),
		End:       rounded(max(o.Start, o.End), 100),
		Frequency: rounded(o.Frequency, 10),
		Mode:      o.Mode.String(),
		SNR:       rounded(o.SNR, 10),
		Text:      string(o.text),
	}
	if p.withData {
		object.Data = hex.EncodeToString(o.data)
	}
	if object.Text != "" || object.Data != "" {
		_ = json.NewEncoder(p.out).Encode(object) // finite numbers into memory: it cannot fail
	}
}

// rounded returns v to the nearest 1/scale, or 0 for a value that JSON cannot hold.
func rounded(v, scale float64) float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return 0
	}
	return math.Round(v*scale) / scale
}
