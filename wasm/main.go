//go:build js && wasm

// Wasm is the modem as the page and its worker call it. It only converts values and passes
// them on. The type Modem in site/js/types.d.ts describes each function.
package main

import (
	"syscall/js"

	"github.com/scampweb/scampweb/internal/page"
)

func main() {
	var in receiving
	var out playing
	modem := map[string]any{"waterfall": map[string]any{"columns": page.Columns, "span": page.Span}}
	for name, f := range map[string]function{
		"bandwidth": bandwidth,
		"preview":   preview,
		"renderWav": renderWAV,

		"listen":       in.listen,
		"write":        in.write,
		"listenToDemo": in.listenToDemo,
		"advanceDemo":  in.advanceDemo,
		"configure":    in.configure,
		"flush":        in.flush,
		"decode":       decode,

		"attach":   out.attach,
		"send":     out.send,
		"playDemo": out.playDemo,
		"edit":     out.edit,
		"hold":     out.hold,
		"silence":  out.silence,
	} {
		modem[name] = export(f)
	}
	js.Global().Call("modemStarted", modem)
	select {}
}

// A function takes JavaScript's arguments, and returns what js.ValueOf can convert.
type function func(args []js.Value) (any, error)

// export returns f's error as an Error, which site/js/modem.js throws.
func export(f function) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		result, err := f(args)
		if err != nil {
			return js.Global().Get("Error").New(err.Error())
		}
		return result
	})
}

func bandwidth(args []js.Value) (any, error) {
	return receiveSettings(args[0]).Bandwidth()
}

func preview(args []js.Value) (any, error) {
	draft, err := page.Preview(sendSettings(args[0]), args[1].String())
	return map[string]any{"unsendable": draft.Unsendable, "seconds": draft.Seconds}, err
}

func renderWAV(args []js.Value) (any, error) {
	file, err := page.RenderWAV(sendSettings(args[0]), args[1].String())
	return bytesValue(file), err
}
