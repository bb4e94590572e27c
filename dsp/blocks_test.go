package dsp_test

import (
	"maps"
	"math"
	"math/cmplx"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/internal/testenv"
)

// The rules that every block follows are tested here, on blocks at this rate.
const blockRate = 2000

// block gives every kind of block the same shape.
type block struct {
	process func(dst, src []complex128) []complex128
	reset   func()
	change  func(n int) error // takes up the nth of some settings; nil if there are none
	state   any               // the block itself, if it has running averages
}

type processor interface {
	Process([]complex128)
	Reset()
}

func inPlace(p processor, change func(n int) error) block {
	return block{func(dst, src []complex128) []complex128 {
		dst = append(dst, src...)
		p.Process(dst[len(dst)-len(src):])
		return dst
	}, p.Reset, change, p}
}

// onAudio feeds a block of audio the real part of the input.
func onAudio(process func(dst, src []float32) []float32) func(dst, src []complex128) []complex128 {
	var in, out []float32
	return func(dst, src []complex128) []complex128 {
		in = in[:0]
		for _, x := range src {
			in = append(in, float32(real(x)))
		}
		out = process(out[:0], in)
		for _, x := range out {
			dst = append(dst, complex(float64(x), 0))
		}
		return dst
	}
}

func resamplerBlock(outRate int) func() block {
	return func() block {
		r := must(dsp.NewResampler(dsp.ResamplerConfig{InRate: blockRate, OutRate: outRate}))
		return block{process: onAudio(r.Process), reset: r.Reset}
	}
}

func complexResamplerBlock(outRate int) func() block {
	return func() block {
		r := must(dsp.NewComplexResampler(dsp.ResamplerConfig{InRate: blockRate, OutRate: outRate}))
		return block{process: r.Process, reset: r.Reset}
	}
}

// configurable makes a block that steps through a list of settings.
func configurable[C any, P interface {
	processor
	Configure(C) error
}](create func(C) (P, error), settings ...C) func() block {
	return func() block {
		p := must(create(settings[0]))
		return inPlace(p, func(n int) error { return p.Configure(settings[n%len(settings)]) })
	}
}

var blocks = withSubPackages(map[string]func() block{
	"resampler":                  resamplerBlock(1500),
	"resampler, equal rates":     resamplerBlock(blockRate),
	"complex resampler":          complexResamplerBlock(500),
	"complex resampler, awkward": complexResamplerBlock(2003),
	"shifter": func() block {
		s := must(dsp.NewShifter(dsp.ShifterConfig{Rate: blockRate, Shift: 5}))
		return inPlace(s, func(n int) error { return s.SetShift(float64(5 - n%4*3)) })
	},
	"bandpass": configurable(dsp.NewBandpass,
		dsp.BandpassConfig{Rate: blockRate, Low: -300, High: 300},
		dsp.BandpassConfig{Rate: blockRate, Low: -300, High: 300, Notches: []dsp.Notch{{Frequency: 10}}},
		dsp.BandpassConfig{Rate: blockRate, Low: -200, High: 500, Taps: 700, Window: dsp.BlackmanHarris7},
		dsp.BandpassConfig{Rate: blockRate, Low: -200, High: 500, Taps: 64, MinimumPhase: true}),
	"AGC": configurable(dsp.NewAGC,
		dsp.AGCConfig{Rate: blockRate, Mode: dsp.AGCSlow},
		dsp.AGCConfig{Rate: blockRate},
		dsp.AGCConfig{Rate: blockRate, Mode: dsp.AGCFast, Slope: 20},
		dsp.AGCConfig{Rate: blockRate, Mode: dsp.AGCLong, MaxGain: 3}),
	"automatic notch": configurable(dsp.NewAutoNotch,
		dsp.AutoNotchConfig{Rate: blockRate},
		dsp.AutoNotchConfig{Rate: blockRate, Width: 20},
		dsp.AutoNotchConfig{Rate: blockRate, Bypass: true}),
	"spectrum": func() block {
		s := must(dsp.NewSpectrum(dsp.SpectrumConfig{Rate: blockRate, Size: 64, Hop: 50, Average: 0.05}))
		return block{reset: s.Reset, process: onAudio(func(dst, src []float32) []float32 {
			s.Write(src, func(row []float32) { dst = append(dst, row...) })
			return dst
		})}
	},
})

func changeableBlocks() map[string]func() block {
	changeable := maps.Clone(blocks)
	maps.DeleteFunc(changeable, func(_ string, create func() block) bool { return create().change == nil })
	return changeable
}

func noisyTone(seconds float64) []complex128 {
	return sum(tone(blockRate, 100, -20, seconds), noise(1, samplesIn(seconds, blockRate), -50))
}

// cut splits a signal into pieces, some of them empty and some long.
func cut[S any](t *rapid.T, signal []S) (parts [][]S) {
	for _, n := range rapid.SliceOfN(rapid.IntRange(0, 1500), 0, 30).Draw(t, "cuts") {
		n = min(n, len(signal))
		parts, signal = append(parts, signal[:n]), signal[n:]
	}
	return append(parts, signal)
}

func TestCuttingTheInputChangesNothing(t *testing.T) {
	in := noisyTone(2.5)
	for name, create := range blocks {
		t.Run(name, func(t *testing.T) {
			rapid.Check(t, func(t *rapid.T) {
				whole, pieces := create(), create()
				var want, got []complex128
				for n, stretch := range cut(t, in) {
					if whole.change != nil && n < 4 {
						require.NoError(t, whole.change(n))
						require.NoError(t, pieces.change(n))
					}
					want = whole.process(want, stretch)
					for _, part := range cut(t, stretch) {
						got = pieces.process(got, part)
					}
				}
				require.True(t, slices.Equal(want, got))
			})
		})
	}
}

func TestResetForgetsTheInput(t *testing.T) {
	for name, create := range blocks {
		t.Run(name, func(t *testing.T) {
			b, in := create(), noisyTone(1.2345)
			first := b.process(nil, in)
			b.reset()
			assert.True(t, slices.Equal(first, b.process(nil, in)))
		})
	}
}

func TestProcessingDoesNotAllocate(t *testing.T) {
	in := slices.Concat(noisyTone(1), make([]complex128, blockRate))
	for name, create := range blocks {
		t.Run(name, func(t *testing.T) {
			b := create()
			out := b.process(nil, in)
			assert.Empty(t, testenv.Allocations(t, 5, func() { out = b.process(out[:0], in) }))
		})
	}
}

func TestTakingUpAChangeDoesNotAllocate(t *testing.T) {
	in, out := noisyTone(1), make([]complex128, 0, blockRate)
	for name, create := range changeableBlocks() {
		t.Run(name, func(t *testing.T) {
			changed := make([]block, 6) // one more than the runs, for the warm-up
			for i := range changed {
				changed[i] = create()
				changed[i].process(out, in)
				require.NoError(t, changed[i].change(2))
			}
			assert.Empty(t, testenv.Allocations(t, 5, func() {
				changed[0].process(out, in)
				changed = changed[1:]
			}))
		})
	}
}

func TestUnusableSamplesCountAsSilence(t *testing.T) {
	for name, create := range blocks {
		t.Run(name, func(t *testing.T) {
			for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), math.MaxFloat64, -3e38, 1e-40, 5e-324} {
				spoilt, silent := noisyTone(2), noisyTone(2)
				for i := blockRate; i < blockRate+300; i++ {
					spoilt[i], silent[i] = complex(bad, -bad), 0
				}
				assert.True(t, slices.Equal(create().process(nil, silent), create().process(nil, spoilt)), bad)
			}
		})
	}
}

// holdsDenormal searches all that v refers to for a number that would slow its arithmetic.
func holdsDenormal(v reflect.Value, seen map[uintptr]bool) (found bool) {
	denormal := func(x float64) bool { return x != 0 && math.Abs(x) < 0x1p-1022 }
	switch v.Kind() {
	case reflect.Float64:
		return denormal(v.Float())
	case reflect.Complex128:
		return denormal(real(v.Complex())) || denormal(imag(v.Complex()))
	case reflect.Pointer:
		known := seen[v.Pointer()]
		seen[v.Pointer()] = true
		return !known && holdsDenormal(v.Elem(), seen)
	case reflect.Interface:
		return holdsDenormal(v.Elem(), seen)
	case reflect.Struct:
		for i := range v.NumField() {
			found = found || holdsDenormal(v.Field(i), seen)
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			found = found || holdsDenormal(v.Index(i), seen)
		}
	}
	return found
}

func TestBlocksRecoverFromOverloadAndSilence(t *testing.T) {
	in := noisyTone(10)
	for name, create := range blocks {
		t.Run(name, func(t *testing.T) {
			want := create().process(nil, in)
			for _, ordeal := range [][]complex128{tone(blockRate, 100, 180, 1), noise(1, blockRate, 0), make([]complex128, 300*blockRate)} {
				b := create()
				b.process(nil, slices.Concat(in, ordeal))
				assert.False(t, holdsDenormal(reflect.ValueOf(b.state), map[uintptr]bool{}))
				got := b.process(nil, in)
				assert.InDelta(t, peakLevel(want[len(want)-500:]), peakLevel(got[len(got)-500:]), 0.1)
			}
		})
	}
}

// A click is a corner in the waveform, which the second difference shows. For a
// hard switch it is about as large as the signal.
func TestChangingSettingsDoesNotClick(t *testing.T) {
	in := tone(blockRate, 10, -10, 12)
	for name, create := range changeableBlocks() {
		t.Run(name, func(t *testing.T) {
			for _, interval := range []int{7, 1777} {
				b := create()
				out := b.process(nil, in[:blockRate])
				for n := range 12 {
					require.NoError(t, b.change(n+1))
					out = b.process(out, in[len(out):len(out)+interval])
				}
				out = b.process(out, in[len(out):])
				corner := 0.0
				for i := blockRate; i < len(out); i++ {
					corner = max(corner, cmplx.Abs(out[i]-2*out[i-1]+out[i-2]))
				}
				assert.Less(t, decibels(corner)-peakLevel(out), -30.0)
			}
		})
	}
}
