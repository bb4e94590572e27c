package clock

import "github.com/scampweb/scampweb/dsp"

// queue holds samples on their way from one clock to the other.
type queue[S dsp.Sample] struct {
	samples     []S
	head, count int
}

// at is the sample this far from the oldest.
func (q *queue[S]) at(i int) *S { return &q.samples[(q.head+i)%len(q.samples)] }

func (q *queue[S]) room() int { return len(q.samples) - q.count }

// push adds src, which must fit.
func (q *queue[S]) push(src []S) {
	n := copy(q.samples[(q.head+q.count)%len(q.samples):], src)
	copy(q.samples, src[n:])
	q.count += len(src)
}

// pop fills dst, for which there must be enough.
func (q *queue[S]) pop(dst []S) {
	n := copy(dst, q.samples[q.head:])
	copy(dst[n:], q.samples)
	q.drop(len(dst))
}

func (q *queue[S]) drop(n int) { q.head, q.count = (q.head+n)%len(q.samples), q.count-n }

func scaled[S dsp.Sample](x S, gain float64) S {
	switch x := any(&x).(type) {
	case *float32:
		*x *= float32(gain)
	case *complex128:
		*x *= complex(gain, 0)
	}
	return x
}
