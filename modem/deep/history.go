package deep

// A history keeps the latest audio, so that a station found late is copied from its start.
type history struct {
	ring []float32
	now  int // samples so far
}

func (h *history) add(samples []float32) {
	for len(samples) > 0 {
		n := copy(h.ring[h.now%len(h.ring):], samples)
		h.now, samples = h.now+n, samples[n:]
	}
}

func (h *history) oldest() int { return max(h.now-len(h.ring), 0) }

// since returns the audio from a sample on, in two pieces.
func (h *history) since(from int) [2][]float32 {
	start, length := from%len(h.ring), h.now-from
	first := h.ring[start:min(start+length, len(h.ring))]
	return [2][]float32{first, h.ring[:length-len(first)]}
}
