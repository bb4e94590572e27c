package page

// TapeSeconds is how much audio is kept, for copying a station after it has been heard.
const TapeSeconds = 120

// A tape keeps the latest audio at audioRate, and a place in it from which to play.
type tape struct {
	ring             []float32
	recorded, played int64 // samples since the start
	first            int64 // the earliest sample that may be played again
}

func newTape() *tape { return &tape{ring: make([]float32, TapeSeconds*audioRate)} }

func (t *tape) record(samples []float32) {
	for len(samples) > 0 {
		n := copy(t.ring[t.recorded%int64(len(t.ring)):], samples)
		t.recorded += int64(n)
		samples = samples[n:]
	}
}

// oldest is the first sample that is sure to be played before it is recorded over.
func (t *tape) oldest() int64 { return max(t.recorded-int64(len(t.ring))+audioRate, t.first) }

// play passes on up to so many of the samples that have not been played.
func (t *tape) play(most int, sink func([]float32)) {
	for left := min(int64(most), t.recorded-t.played); left > 0; {
		piece := t.ring[t.played%int64(len(t.ring)):]
		piece = piece[:min(int64(len(piece)), left)]
		sink(piece)
		t.played += int64(len(piece))
		left -= int64(len(piece))
	}
}

func seconds(samples int64) float64 { return float64(samples) / audioRate }
