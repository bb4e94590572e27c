//go:build js && wasm

package main

import (
	"slices"
	"syscall/js"

	"github.com/scampweb/scampweb/internal/page"
)

// hearing is the audio monitor, in the worker. It outlasts any one input.
type hearing struct {
	ear     *page.Ear // nil while it is off
	samples []float32
}

func (h *hearing) start(args []js.Value) (_ any, err error) {
	if h.ear != nil {
		return nil, h.ear.Configure(earSettings(args[0]))
	}
	h.ear, err = page.NewEar(earSettings(args[0]), args[1].Int())
	return nil, err
}

func (h *hearing) stop([]js.Value) (any, error) {
	h.ear = nil
	return nil, nil
}

func (h *hearing) write(audio []float32) {
	if h.ear != nil {
		h.ear.Write(audio)
	}
}

func (h *hearing) read(args []js.Value) (any, error) {
	if h.ear == nil {
		return nil, nil
	}
	count := args[0].Length() / 4
	h.samples = slices.Grow(h.samples[:0], count)[:count]
	h.ear.Read(h.samples)
	js.CopyBytesToJS(args[0], sampleBytes(h.samples))
	return h.ear.Signal(), nil
}
