// Package mono mixes any number of channels to one without being told how the radio is wired.
//
// Channels are added, each turned over first if it opposes the ones before it. While some
// channels carry a keyed signal, the others are left out, however loud their hiss or hum.
package mono

const (
	// lookAhead is how long audio waits, in seconds, so that a channel is in the mix from
	// the start of the signal that earned it its place.
	lookAhead     = 0.25
	lookAheadHops = 4 // at least: at low rates the judge's hops are long
	// glide is the time constant of a change of weight, in seconds: no click, yet soon over.
	glide = 0.01
)

// A Mixer turns interleaved frames into mono. One channel passes straight through; more come
// out about a quarter of a second late, and Flush returns the rest.
type Mixer struct {
	channels int
	judge    *judge
	weights  []float32 // gliding to the judge's
	step     float32   // share of the way that a weight moves each frame

	delay []float32 // ring of frames
	next  int       // where the next frame goes in delay
	held  int       // samples in delay
}

// NewMixer returns a Mixer for audio of rate frames a second. Both numbers must be positive.
func NewMixer(rate, channels int) *Mixer {
	if channels == 1 {
		return &Mixer{channels: 1}
	}
	return &Mixer{
		channels: channels,
		judge:    newJudge(rate, channels),
		weights:  make([]float32, channels),
		step:     min(1, 1/(glide*float32(rate))),
		delay:    make([]float32, channels*max(lookAheadHops*hop, int(lookAhead*float64(rate)))),
	}
}

// Mix appends to dst the mix of interleaved, which holds whole frames.
func (m *Mixer) Mix(dst, interleaved []float32) []float32 {
	if m.channels == 1 {
		return append(dst, interleaved...)
	}
	for ; len(interleaved) >= m.channels; interleaved = interleaved[m.channels:] {
		frame, slot := interleaved[:m.channels], m.delay[m.next:m.next+m.channels]
		m.judge.hear(frame)
		if m.held == len(m.delay) {
			dst = append(dst, m.weigh(slot))
		} else {
			m.held += m.channels
			copy(m.weights, m.judge.weights)
		}
		copy(slot, frame)
		if m.next += m.channels; m.next == len(m.delay) {
			m.next = 0
		}
	}
	return dst
}

// Flush appends the audio still held at the end of input.
func (m *Mixer) Flush(dst []float32) []float32 {
	for ; m.held > 0; m.held -= m.channels {
		oldest := (m.next - m.held + len(m.delay)) % len(m.delay)
		dst = append(dst, m.weigh(m.delay[oldest:oldest+m.channels]))
	}
	return dst
}

func (m *Mixer) weigh(frame []float32) (sum float32) {
	for c, sample := range frame {
		if gap := m.judge.weights[c] - m.weights[c]; gap > 1e-3 || gap < -1e-3 {
			m.weights[c] += m.step * gap
		} else {
			m.weights[c] = m.judge.weights[c] // or it would sink through the slow denormals
		}
		sum += m.weights[c] * sample
	}
	return sum
}
