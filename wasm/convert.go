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
	station.Data:        "data",
	station.CallerID:    "callerId",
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
		Receiver:  v.Get("receiver").String(),
		Skim:      v.Get("skim").Bool(),
		Channel:   v.Get("channel").String(),
		AGC:       v.Get("agc").String(),
		Notches:   notches,
		AutoNotch: v.Get("autoNotch").Bool(),
		Accents:   v.Get("accents").Bool(),
	}
}

func sendSettings(v js.Value) page.SendSettings {
	return page.SendSettings{
		Tuning:  tuning(v),
		Dialect: v.Get("dialect").String(),
		Before:  v.Get("before").Float(),
		After:   v.Get("after").Float(),
		Repeat:  v.Get("repeat").Float(),
		Resync:  v.Get("resync").Float(),
		Volume:  v.Get("volume").Float(),
		LeadIn:  v.Get("leadIn").Float(),
		TimeOut: v.Get("timeOut").Float(),
	}
}

func updateValue(update page.Update) map[string]any {
	return map[string]any{
		"events": eventsValue(update.Events), "skimmed": eventsValue(update.Skimmed),
		"rows": bytesValue(update.Rows), "status": statusValue(update.Status), "heard": update.Heard,
	}
}

func eventsValue(events []station.Event) (values []any) {
	for _, event := range events {
		values = append(values, map[string]any{
			"kind": eventNames[event.Kind], "over": overValue(event.Over),
			"character": string(event.Rune), "byte": event.Byte, "confidence": event.Confidence,
		})
	}
	return values
}

func overValue(over station.Over) map[string]any {
	return map[string]any{
		"id": over.ID, "start": over.Start, "end": over.End, "frequency": over.Frequency, "mode": station.ModeName(over.Mode),
		"snr": over.SNR, "dialect": over.Dialect.String(),
	}
}

func progressValue(now page.Progress) map[string]any {
	return map[string]any{
		"sent": now.Sent, "waiting": now.Waiting, "echo": now.Echo,
		"elapsed": now.Elapsed, "left": now.Left, "timedOut": now.TimedOut,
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

func goBytes(array js.Value) []byte {
	b := make([]byte, array.Length())
	js.CopyBytesToGo(b, array)
	return b
}

func errorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}
