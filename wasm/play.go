//go:build js && wasm

package main

import (
	"errors"
	"io"
	"syscall/js"
	"time"

	"github.com/hajimehoshi/oto/v2"

	"github.com/scampweb/scampweb/internal/page"
)

const (
	// blockFrames must be a power of two. oto fills each block on the main thread, so
	// the sound survives a stall of the page that is shorter than this: 170 ms at 48 kHz.
	blockFrames = 8192
	// blocksInFlight is the most that lie between a Read and the browser's output:
	// two in oto's player and two in the browser's script processor.
	blocksInFlight = 4
)

// playing is the sound output, on the page.
type playing struct {
	context *oto.Context
	rate    int
	player  oto.Player
	over    *page.Over
	demo    *page.Demo
}

// attach hands oto the page's outlet in place of the AudioContext that it would make and hide.
func (p *playing) attach(args []js.Value) (_ any, err error) {
	outlet := args[0]
	constructor := js.FuncOf(func(js.Value, []js.Value) any { return outlet })
	defer constructor.Release()
	defer js.Global().Set("AudioContext", js.Global().Get("AudioContext"))
	js.Global().Set("AudioContext", constructor)

	p.rate = outlet.Get("sampleRate").Int()
	p.context, _, err = oto.NewContextWithOptions(&oto.NewContextOptions{
		SampleRate:   p.rate,
		ChannelCount: 2,
		Format:       oto.FormatFloat32LE,
		BufferSize:   blockFrames*time.Second/time.Duration(p.rate) + 1, // oto rounds down
	})
	return nil, err
}

func transmission(settings page.SendSettings, rate int, cargo js.Value) (page.Transmission, error) {
	switch cargo.Get("kind").String() {
	case "file":
		return page.NewFile(settings, rate, goBytes(cargo.Get("bytes")))
	case "tone":
		return page.NewTone(settings, rate)
	}
	return page.NewOver(settings, rate, cargo.Get("text").String(), cargo.Get("hold").Bool())
}

// measure finds any fault before the radio is keyed.
func measure(args []js.Value) (any, error) {
	const anyRate = 8000
	t, err := transmission(sendSettings(args[0]), anyRate, args[1])
	if err != nil {
		return nil, err
	}
	return t.Progress().Left, nil
}

func (p *playing) send(args []js.Value) (any, error) {
	settings := sendSettings(args[0])
	t, err := transmission(settings, p.rate, args[1])
	if err != nil {
		return nil, err
	}
	p.over, _ = t.(*page.Over)
	head, tail := settings.PTTWaits(p.rate)
	p.play(page.NewPlayback(t, head, tail+p.inFlight(args[2].Float())), t.Progress, args[3])
	return nil, nil
}

func (p *playing) playDemo(args []js.Value) (_ any, err error) {
	if p.demo, err = page.NewDemo(tuning(args[0]), args[1].Float(), uint64(args[2].Float())); err != nil {
		return nil, err
	}
	sound, err := p.demo.At(p.rate)
	if err == nil {
		p.play(page.NewPlayback(sound, 0, 0), func() page.Progress { return page.Progress{} }, args[3])
	}
	return nil, err
}

// inFlight is the most samples between a Read and the radio, given the output's latency in seconds.
func (p *playing) inFlight(latency float64) int {
	return (blocksInFlight+1)*blockFrames + int(latency*float64(p.rate))
}

// play reports after each block, by the sound card's clock: timers slow down in a hidden tab.
func (p *playing) play(playback *page.Playback, progress func() page.Progress, report js.Value) {
	p.player = p.context.NewPlayer(readerFunc(func(dst []byte) (int, error) {
		n, err := playback.Read(dst)
		now := progressValue(progress())
		now["done"], now["error"] = errors.Is(err, io.EOF), errorText(playback.Err())
		report.Invoke(now)
		return n, err
	}))
	p.player.(oto.BufferSizeSetter).SetBufferSize(blockFrames * page.FrameBytes)
	p.player.Play()
}

func (p *playing) edit(args []js.Value) (any, error) {
	if p.over != nil {
		p.over.Edit(args[0].String())
	}
	return nil, nil
}

func (p *playing) hold(args []js.Value) (any, error) {
	if p.over != nil {
		p.over.Hold(args[0].Bool())
	}
	return nil, nil
}

func (p *playing) silence([]js.Value) (any, error) {
	if p.player == nil {
		return 0, nil
	}
	err := p.player.Close()
	p.player, p.over, p.demo = nil, nil, nil
	return blocksInFlight * blockFrames / float64(p.rate), err
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(dst []byte) (int, error) { return f(dst) }
