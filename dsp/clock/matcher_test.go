package clock_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scampweb/scampweb/dsp/clock"
	"github.com/scampweb/scampweb/dsp/internal/lab"
	"github.com/scampweb/scampweb/internal/testenv"
)

// cards are two sound cards, each of which calls up to 10 ms late.
type cards struct {
	clock.MatcherConfig
	ppm               float64 // by which the reader is ahead
	inBlock, outBlock int
}

// pitch is in cycles a sample. Its period divides every block.
const pitch = 1.0 / 16

// play sends a tone across for some seconds. It returns the greatest departure of the
// output from a steady tone of that level, after the first second, in dB.
func (c cards) play(m *clock.Matcher[float32], seconds float64) (glitch float64) {
	random := rand.New(rand.NewPCG(1, 2))
	in, out := lab.Audio(lab.Tone(c.inBlock, pitch*float64(c.inBlock), 0, 1)), make([]float32, c.outBlock)
	writePeriod, readPeriod := float64(c.inBlock)/float64(c.InRate), float64(c.outBlock)/float64(c.OutRate)/(1+c.ppm/1e6)
	sin, cos := math.Sincos(2 * math.Pi * pitch * float64(c.InRate) / float64(c.OutRate))
	var writes, nextWrite, last float64
	for reads := 0.0; reads*readPeriod < seconds; reads++ {
		now := reads*readPeriod + 0.01*random.Float64()
		for nextWrite <= now {
			m.Write(in)
			writes++
			nextWrite = writes*writePeriod + 0.01*random.Float64()
		}
		m.Read(out)
		for _, sample := range out {
			// Two neighbouring samples of a sine give its amplitude.
			x := float64(sample)
			if miss := math.Abs((x*x+last*last-2*cos*x*last)/(sin*sin)-1) / 2; miss > glitch && now > 1 {
				glitch = miss
			}
			last = x
		}
	}
	return lab.Decibels(glitch)
}

func (c cards) holdAnHour(tb testing.TB) {
	tb.Helper()
	m := lab.Must(clock.NewMatcher[float32](c.MatcherConfig))
	glitch := c.play(m, 3600)
	s := m.Status()
	lab.Report(tb, "dropouts", float64(s.Underflows+s.Overflows))
	assert.Zero(tb, s.Underflows+s.Overflows)
	assert.Less(tb, glitch, -55.0)
	assert.InDelta(tb, c.ppm, s.Drift, 100)
	assert.InDelta(tb, 0.1, s.Buffered, 0.05)
}

// The blocks last as long as those of 48 kHz cards. BenchmarkAnHourAt48kHz runs that rate itself.
func TestAnHourAt200PPMHasNoDropout(t *testing.T) {
	for _, c := range []cards{
		{clock.MatcherConfig{InRate: 6000, OutRate: 6000, Passband: 1000}, 200, 128, 128},
		{clock.MatcherConfig{InRate: 6000, OutRate: 5512, Passband: 1000}, -200, 16, 128},
	} {
		t.Run(fmt.Sprint(c.ppm), func(t *testing.T) { c.holdAnHour(t) })
	}
}

func BenchmarkAnHourAt48kHz(b *testing.B) {
	for b.Loop() {
		for _, ppm := range []float64{200, -200} {
			cards{clock.MatcherConfig{InRate: 48000, OutRate: 48000}, ppm, 1024, 1024}.holdAnHour(b)
		}
	}
}

func TestStallsAreRiddenOutWithoutAClick(t *testing.T) {
	const rate, block = 8000, 80
	m := lab.Must(clock.NewMatcher[complex128](clock.MatcherConfig{InRate: rate, OutRate: rate}))
	in, out := lab.Tone(rate, 13, -6, 8), []complex128(nil)
	for i := range block {
		in[i] *= complex(0.5-0.5*math.Cos(math.Pi*float64(i)/block), 0)
	}
	for tick := range 700 {
		if tick/100 != 2 {
			m.Write(in[:block])
			in = in[block:]
		}
		if tick/100 != 4 {
			out = append(out, make([]complex128, block)...)
			m.Read(out[len(out)-block:])
		}
	}
	assert.Equal(t, 1, m.Status().Underflows)
	assert.Positive(t, m.Status().Overflows)
	assert.Less(t, lab.Corner(out), -35.0)
	assert.InDelta(t, -6, lab.Power(out[len(out)-rate:]), 0.001)
	m.Reset()
	assert.Zero(t, m.Status())
}

func TestBadSamplesPassAsSilenceAndNothingAllocates(t *testing.T) {
	m := lab.Must(clock.NewMatcher[float32](clock.MatcherConfig{InRate: 8000, OutRate: 48000}))
	in, out := make([]float32, 4000), make([]float32, 30000)
	for i := range in {
		in[i] = float32([]float64{math.NaN(), math.Inf(1), 1e-40}[i%3])
	}
	assert.Empty(t, testenv.Allocations(t, 3, func() { m.Write(in); m.Read(out) }))
	assert.Zero(t, lab.Energy(lab.Widen(out)))
}

func TestWritingAndReadingAtOnce(t *testing.T) {
	m := lab.Must(clock.NewMatcher[float32](clock.MatcherConfig{InRate: 8000, OutRate: 8000}))
	in, out := lab.Audio(lab.Tone(8000, 100, -6, 0.01)), make([]float32, 8000)
	var writer sync.WaitGroup
	writer.Go(func() {
		for range 100 {
			m.Write(in)
		}
	})
	for i := 0; i < len(out); i += 80 {
		m.Read(out[i : i+80])
	}
	writer.Wait()
	assert.Less(t, lab.PeakLevel(lab.Widen(out)), -5.0)
}

func TestBadSettingsAreRefused(t *testing.T) {
	lab.Refuses(t, clock.NewMatcher[float32], map[string]clock.MatcherConfig{
		"input rate": {}, "latency": {InRate: 8000, OutRate: 8000, Latency: 3}, "response": {InRate: 8000, OutRate: 8000, Response: math.NaN()},
	})
}
