package page

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
)

// A Source makes mono audio, and returns io.EOF after the last sample.
type Source interface {
	Read(dst []float32) (int, error)
}

// FrameBytes is the size of one stereo pair of samples in a Playback.
const FrameBytes = 8

// A Playback is a Source as a sound card takes it: little-endian float32, on both channels,
// since a radio may be wired to either.
//
// It is also the transmit sequence. The page raises PTT before the first Read and drops it at
// io.EOF, so silence comes first while the radio switches over, and follows until the last real
// sample has left the buffers. Counting samples keeps that right in a hidden tab.
type Playback struct {
	source     Source // nil once it has ended
	head, tail int    // samples of silence still to come
	failure    error
	mono       []float32
}

// NewPlayback plays source between head and tail samples of silence.
func NewPlayback(source Source, head, tail int) *Playback {
	return &Playback{source: source, head: head, tail: tail}
}

// PTTWaits returns the delays round a transmission, in samples at rate.
func (s SendSettings) PTTWaits(rate int) (head, tail int) {
	return int(s.Before * float64(rate) / 1000), int(s.After * float64(rate) / 1000)
}

// Read fills dst with whole frames. It never comes short before the end, which would be a gap.
func (p *Playback) Read(dst []byte) (int, error) {
	frames := len(dst) / FrameBytes
	if len(p.mono) < frames {
		p.mono = make([]float32, frames)
	}
	n := p.fill(p.mono[:frames])
	for i, sample := range p.mono[:n] {
		bits := uint64(math.Float32bits(sample))
		binary.LittleEndian.PutUint64(dst[i*FrameBytes:], bits<<32|bits)
	}
	if n < frames {
		return n * FrameBytes, io.EOF
	}
	return n * FrameBytes, nil
}

// Err returns the fault that cut the source short, if one did.
func (p *Playback) Err() error { return p.failure }

func (p *Playback) fill(dst []float32) int {
	filled := silence(dst, &p.head)
	for p.source != nil && filled < len(dst) {
		n, err := p.source.Read(dst[filled:])
		filled += n
		if err != nil {
			p.source = nil
			if !errors.Is(err, io.EOF) {
				p.failure = err
			}
		}
	}
	return filled + silence(dst[filled:], &p.tail)
}

// silence clears as much of dst as *left allows, takes that from *left, and returns it.
func silence(dst []float32, left *int) int {
	n := min(len(dst), *left)
	clear(dst[:n])
	*left -= n
	return n
}
