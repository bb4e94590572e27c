package page

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var bell = Tuning{Mode: "bell202", Frequency: math.NaN()}

func TestBell202GoesAtFullSpeedAndKeepsItsCase(t *testing.T) {
	text := strings.Repeat("Mixed Case {é} ", 40)
	settings := sendOn(bell)
	settings.Repeat = math.NaN()
	over := startOver(t, settings, text, false)
	foretold := over.Progress().Left
	var audio []float32
	block := make([]float32, rate) // as large as a sound card ever asks for
	for ended := false; !ended; {
		n, err := over.Read(block)
		audio, ended = append(audio, block[:n]...), err != nil
	}
	assert.InDelta(t, foretold, float64(len(audio))/rate, 0.15)
	assert.Equal(t, text, over.Progress().Echo)
	assert.Equal(t, text, copied(t, bell, audio))
}

func TestBell202StartsANewLineInPlaceOfBackspaces(t *testing.T) {
	over := startOver(t, sendOn(bell), "one twp", true)
	var audio []float32
	for _, box := range []string{"one tw", "one t", "one three"} {
		more, _ := play(t, over, 0.5)
		audio = append(audio, more...)
		over.Edit(box)
	}
	over.Hold(false)
	assert.Equal(t, "one twp\nhree", copied(t, bell, slices.Concat(audio, playAll(t, over))))
}

func TestTheDemoIsCopiedInBell202(t *testing.T) {
	demo, err := NewDemo(bell, MaxDemoSNR, 1)
	require.NoError(t, err)
	audio, _ := play(t, demo, 3)
	assert.Equal(t, DemoText, copied(t, bell, audio))
}
