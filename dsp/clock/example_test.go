package clock_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/scampweb/scampweb/dsp/clock"
)

// A microphone's callback writes, and a speaker's reads.
func ExampleMatcher() {
	matcher, err := clock.NewMatcher[float32](clock.MatcherConfig{InRate: 44100, OutRate: 48000})
	if err != nil {
		log.Fatal(err)
	}
	heard, played := slices.Repeat([]float32{0.5}, 441), make([]float32, 480)
	for range 100 {
		matcher.Write(heard)
		matcher.Read(played)
	}
	fmt.Printf("%.3f, after %d underflows\n", played[0], matcher.Status().Underflows)
	// Output: 0.500, after 0 underflows
}
