//go:build js && wasm

package main

// Values are converted by hand: encoding/json would add 120 kB to the download.

import (
	"syscall/js"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/internal/page"
	"github.com/scampweb/scampweb/station"
)

var eventNames = map[station.EventKind]string{
	station.OverStarted: "started",
	station.Character:   "character",
	station.Erase:       "erase",
	station.OverEnded:   "ended",
}

func tuning(v js.Value) page.Tuning {
	return page.Tuning{Mode: v.Get("mode").String(), Frequency: v.Get("frequency").Float()}
}

func receiveSettings(v js.Value) page.ReceiveSettings {
	notches := make([]dsp.Notch, v.Get("notches").Length())
	for i := range notches {
		notch := v.Get("notches").Index(i)
		notches[i] = dsp.Notch{Frequency: notch.Get("frequency").Float(), Width: notch.Get("width").Float()}
	}
	return page.ReceiveSettings{
		Tuning:    tuning(v),
		AGC:       v.Get("agc").String(),
		Notches:   notches,
		AutoNotch: v.Get("autoNotch").Bool(),
		Accents:   v.Get("accents").Bool(),
	}
}

func sendSettings(v js.Value) page.SendSettings {
	return page.SendSettings{
		Tuning:  tuning(v),
		Repeat:  v.Get("repeat").Float(),
		Resync:  v.Get("resync").Float(),
		Volume:  v.Get("volume").Float(),
		LeadIn:  v.Get("leadIn").Float(),
		TimeOut: v.Get("timeOut").Float(),
	}
}

func updateValue(update page.Update) map[string]any {
	var events []any
	for _, event := range update.Events {
		if kind, shown := eventNames[event.Kind]; shown {
			events = append(events, map[string]any{
				"kind": kind, "over": overValue(event.Over), "character": string(event.Rune), "confidence": event.Confidence,
			})
		}
	}
	return map[string]any{"events": events, "rows": bytesValue(update.Rows), "status": statusValue(update.Status)}
}

func overValue(over station.Over) map[string]any {
	return map[string]any{
		"id": over.ID, "start": over.Start, "frequency": over.Frequency, "mode": over.Mode.String(), "snr": over.SNR,
	}
}

func statusValue(status station.Status) map[string]any {
	bars := make([]any, len(status.Tuning))
	for i, bar := range status.Tuning {
		bars[i] = bar
	}
	return map[string]any{
		"level": status.Level, "peak": status.Peak, "locked": status.Locked, "snr": status.SNR, "tuning": bars,
	}
}

func bytesValue(b []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(b))
	js.CopyBytesToJS(array, b)
	return array
}

func errorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}
