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
	// one in oto's player and two in the browser's script processor.
	blocksInFlight = 3
)

// playing is the sound output, on the page.
type playing struct {
	context *oto.Context
	rate    int
	player  oto.Player
	over    *page.Over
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

func (p *playing) send(args []js.Value) (any, error) {
	over, err := page.NewOver(sendSettings(args[0]), p.rate, args[1].String(), args[2].Bool())
	if err != nil {
		return nil, err
	}
	p.over = over
	p.play(over, args[3].Float(), args[4], func() map[string]any {
		now := over.Progress()
		return map[string]any{"sent": now.Sent, "waiting": now.Waiting, "elapsed": now.Elapsed, "timedOut": now.TimedOut}
	})
	return nil, nil
}

func (p *playing) playDemo(args []js.Value) (any, error) {
	demo, err := page.NewDemo(tuning(args[0]), p.rate, uint64(args[1].Float()))
	if err != nil {
		return nil, err
	}
	p.play(demo, args[2].Float(), args[3], func() map[string]any { return map[string]any{} })
	return nil, nil
}

// play reports after each block, by the sound card's clock: timers slow down in a hidden tab.
func (p *playing) play(source page.Source, latency float64, report js.Value, progress func() map[string]any) {
	playback := page.NewPlayback(source, (blocksInFlight+1)*blockFrames+int(latency*float64(p.rate)))
	p.player = p.context.NewPlayer(readerFunc(func(dst []byte) (int, error) {
		n, err := playback.Read(dst)
		now := progress()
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
	p.player, p.over = nil, nil
	return blocksInFlight * blockFrames / float64(p.rate), err
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(dst []byte) (int, error) { return f(dst) }
