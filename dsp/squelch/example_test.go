package squelch_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/scampweb/scampweb/dsp/squelch"
)

func ExampleLevel() {
	gate, err := squelch.NewLevel(squelch.LevelConfig{Rate: 8000, Threshold: -50})
	if err != nil {
		log.Fatal(err)
	}
	for _, carrier := range []complex128{0.001, 0.01} {
		gate.Process(slices.Repeat([]complex128{carrier}, 800))
		fmt.Println(gate.Open())
	}
	// Output:
	// false
	// true
}
