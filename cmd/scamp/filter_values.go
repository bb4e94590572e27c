package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/filter"
	"github.com/scampweb/scampweb/dsp/squelch"
	"github.com/scampweb/scampweb/dsp/transmit"
)

// oneOf parses the names of an enumeration, given in order.
func oneOf[T ~uint8](names ...string) func(string) (T, error) {
	return func(text string) (T, error) {
		if i := slices.Index(names, strings.ToLower(text)); i >= 0 {
			return T(i), nil
		}
		last := len(names) - 1
		return 0, fmt.Errorf("want %s or %s", strings.Join(names[:last], ", "), names[last])
	}
}

func parseReducer(text string) (string, error) {
	_, err := oneOf[uint8]("lms", "spectral")(text)
	return strings.ToLower(text), err
}

func finite(text string) (float64, bool) {
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return v, err == nil && !math.IsNaN(v) && !math.IsInf(v, 0)
}

// pair parses two numbers with a colon between them.
func pair(text string) (a, b float64, ok bool) {
	first, second, _ := strings.Cut(text, ":")
	a, firstOK := finite(first)
	b, secondOK := finite(second)
	return a, b, firstOK && secondOK
}

func parsePassband(text string) ([2]float64, error) {
	low, high, ok := pair(text)
	if !ok || low >= high {
		return [2]float64{}, errors.New("want a low and a higher frequency in Hz, as in 300:2700")
	}
	return [2]float64{low, high}, nil
}

// addNotchTo parses a notch, and returns the list with it added.
func addNotchTo(list *[]dsp.Notch, lowest float64) func(string) ([]dsp.Notch, error) {
	return func(text string) ([]dsp.Notch, error) {
		hz, width, ok := pair(text)
		if !ok || hz < lowest || width < 0 {
			return nil, errors.New("want a frequency and a width in Hz, as in 1200:50")
		}
		return append(*list, dsp.Notch{Frequency: hz, Width: width}), nil
	}
}

func parseEqualizer(text string) (*filter.EqualizerConfig, error) {
	var cfg filter.EqualizerConfig
	for point := range strings.SplitSeq(text, ",") {
		hz, gain, ok := pair(point)
		if !ok {
			return nil, errors.New("want frequencies and their gains in dB, as in 300:-6,1000:0,2500:4")
		}
		cfg.Points = append(cfg.Points, filter.Point{Frequency: hz, Gain: gain})
	}
	return &cfg, nil
}

func parsePeaking(text string) (*filter.PeakingConfig, error) {
	hz, width, ok := pair(text)
	if !ok || hz <= 0 || width <= 0 {
		return nil, errors.New("want a frequency and a width in Hz, as in 600:100")
	}
	return &filter.PeakingConfig{Peak: filter.Peak{Frequency: hz, Width: width}}, nil
}

func parseDolly(text string) (*filter.DollyConfig, error) {
	var cfg filter.DollyConfig
	for peak := range strings.SplitSeq(text, ",") {
		lobe, err := parsePeaking(peak)
		if err != nil {
			return nil, errors.New("want each tone's frequency and width in Hz, as in 2125:75,2295:75")
		}
		cfg.Peaks = append(cfg.Peaks, lobe.Peak)
	}
	return &cfg, nil
}

func parseSquelch(text string) (*squelch.LevelConfig, error) {
	threshold, err := numberIn(-160, -1, "dBFS")(text)
	return &squelch.LevelConfig{Threshold: threshold}, err
}

func parseGenerator(text string) (*transmit.GeneratorConfig, error) {
	cfg, ok := transmit.GeneratorConfig{Level: -20}, false
	switch name, rest, _ := strings.Cut(strings.ToLower(text), ":"); name {
	case "noise":
		cfg.Signal, ok = transmit.Noise, rest == ""
	case "tone":
		cfg.Frequency, ok = finite(rest)
	case "sweep":
		cfg.Signal = transmit.Sweep
		cfg.Frequency, cfg.Second, ok = pair(rest)
	}
	if !ok {
		return nil, errors.New("want noise, a tone as in tone:1000, or a sweep as in sweep:300:2700")
	}
	return &cfg, nil
}
