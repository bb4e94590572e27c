package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/internal/recording"
	"github.com/scampweb/scampweb/station"
)

type decoder struct {
	tuning       tuning
	config       station.ReceiverConfig
	binary, json bool
}

func decodeCommand() *cobra.Command {
	var d decoder
	cmd := &cobra.Command{
		Use:   "decode [flags] FILE",
		Short: "Print the text in a recording or in live audio",
		Long:  "Print the text of one SCAMP signal, a line for each over. FILE is a WAV file, or - for standard input.",
		Example: `  scamp decode --freq 1500 cq.wav
  arecord -f S16_LE -r 48000 | scamp decode --freq 1500 -`,
		Args: oneRecording,
		RunE: func(_ *cobra.Command, args []string) error { return d.run(args[0]) },
	}
	flags, cfg := cmd.Flags(), &d.config
	flags.SortFlags = false
	d.tuning.addFlags(flags)
	addFlag(flags, &cfg.Kind, station.ParseReceiverKind, "receiver", "NAME", "deep", "deep, or integer as in the firmware")
	flags.BoolVar(&d.binary, "binary", false, "write the bytes of the data words exactly, and nothing else")
	flags.BoolVar(&d.json, "json", false, "print each over as a JSON object, with its time, frequency and SNR")
	flags.BoolVar(&cfg.Accents, "accents", false, "show E' as É")
	addFlag(flags, &cfg.AGC, dsp.ParseAGCMode, "agc", "SPEED", station.DefaultAGC.String(), "gain control: off, fast, med, slow or long")
	flags.Var((*notchList)(&cfg.Notches), "notch", "cut out this band; may be given again")
	flags.BoolVar(&cfg.AutoNotch, "anf", false, "notch steady carriers automatically; harms FSK")
	return cmd
}

func oneRecording(_ *cobra.Command, args []string) error {
	if len(args) == 0 {
		return errors.New("name the WAV file to read, or - for standard input")
	}
	if len(args) > 1 {
		return fmt.Errorf("one WAV file at a time, but %q follows %q", args[1], args[0])
	}
	return nil
}

func (d *decoder) run(path string) error {
	in, err := openInput(path)
	if err != nil {
		return err
	}
	defer in.close()
	d.config.Mode, d.config.Frequency = d.tuning.mode, d.tuning.frequency()
	out := newTranscript(in, d.json, d.binary)
	defer onInterrupt(func() { _ = out.close() })()

	var rate int
	err = recording.Decode(in, d.config, out.handle, recording.Hooks{
		Opened: func(r int) error { rate = r; return d.checkRate(rate) },
		Audio:  func([]float32, *station.Receiver) error { return out.failure() },
	})
	if err := out.close(); err != nil {
		return fileError("standard output", err)
	}
	if err != nil {
		return fileError(in.name, err)
	}
	if !out.printed() {
		tell("%s", d.hint(rate, out.heard))
	}
	return nil
}

func (d *decoder) checkRate(rate int) error {
	if 2*d.tuning.hz >= float64(rate) {
		return fmt.Errorf("--freq %g is too high: %s", d.tuning.hz, bandLimit(rate))
	}
	return nil
}

func bandLimit(rate int) string {
	return fmt.Sprintf("at %d samples a second it holds nothing above %d Hz", rate, rate/2)
}

// hint says why nothing was printed.
func (d *decoder) hint(rate int, heard bool) string {
	signal := fmt.Sprintf("%s signal at %.0f Hz", d.config.Mode, d.config.Frequency)
	switch {
	case heard && d.binary:
		return "the " + signal + " carried no data words: leave out --binary to see any text"
	case heard:
		return "the " + signal + " carried no text"
	case 2*d.config.Frequency >= float64(rate):
		return "found no " + signal + ": " + bandLimit(rate)
	}
	return "found no " + signal + ": check --mode, and that --freq is the signal's centre"
}
