package page

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestAnOverTakesAsLongAsItsPreview(t *testing.T) {
	const box = "CQ cq de N0CALL, it’s 73737373\r\n$$ é"
	settings := sendOn(fast)
	settings.Repeat, settings.Resync, settings.LeadIn = 2, 3, 0.3
	draft, err := Preview(settings, box)
	require.NoError(t, err)
	over := startOver(t, settings, box, false)
	audio := playAll(t, over)
	assert.Equal(t, "CQ CQ DE N0CALL, IT'S 73737373\n$$ É", copied(t, fast, audio))
	assert.InDelta(t, draft.Seconds, float64(len(audio))/rate, 0.02, "an idle word crept in")
	assert.Equal(t, Progress{Sent: draft.Text, Echo: strings.ToUpper(draft.Text), Elapsed: float64(len(audio)) / rate}, over.Progress())
}

func TestEditsDuringAnOver(t *testing.T) {
	long := "THE QUICK BROWN FOX JUMPS OVER"
	for name, c := range map[string]struct {
		box, edited string
		after       float64 // s
		want        string
	}{
		"typed on":           {"HELLO", "HELLO OM", 5, "HELLO OM"},
		"corrected":          {"HELLO ON", "HELLO OM", 5, "HELLO OM"},
		"edited before sent": {long, "THE QUICK END", 1, "THE QUICK END"},
		"replaced":           {long, "73", 10, long + "\n73"},
	} {
		t.Run(name, func(t *testing.T) {
			over := startOver(t, sendOn(fast), c.box, true)
			audio, ended := play(t, over, c.after)
			require.False(t, ended)
			over.Edit(c.edited)
			over.Hold(false)
			assert.Equal(t, c.want, copied(t, fast, append(audio, playAll(t, over)...)))
			assert.Equal(t, c.want, over.Progress().Echo)
		})
	}
}

func TestTheFarEndSeesTheBoxWhateverTheEdits(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		over := startOver(t, sendOn(fast), "", true)
		var audio []float32
		var box string
		for range rapid.IntRange(1, 4).Draw(r, "edits") {
			box = box[:rapid.IntRange(0, len(box)).Draw(r, "kept")] + rapid.StringMatching(`[AB7 ]{1,5}`).Draw(r, "typed")
			over.Edit(box)
			more, _ := play(t, over, rapid.Float64Range(0, 1.5).Draw(r, "pause"))
			audio = append(audio, more...)
		}
		over.Hold(false)
		assert.Equal(r, box, copied(t, fast, append(audio, playAll(t, over)...)))
	})
}

func TestAnOverWaitsForATypistButNotForEver(t *testing.T) {
	over := startOver(t, sendOn(fast), "A", false)
	for _, box := range []string{"AB", "ABC", "ABCD"} {
		over.Edit(box)
		_, ended := play(t, over, typingPause-1)
		require.False(t, ended)
	}
	_, ended := play(t, over, 3)
	assert.True(t, ended)

	over.Edit("ABCD LATE")
	assert.Equal(t, " LATE", over.Progress().Waiting)
}

func TestTheTimeOutEndsIdleWords(t *testing.T) {
	settings := sendOn(fast)
	settings.TimeOut = 5
	over := startOver(t, settings, "", true)
	assert.InDelta(t, 5, float64(len(playAll(t, over)))/rate, 0.1)
	assert.True(t, over.Progress().TimedOut)
}

func TestWhatCannotBeSentIsRefusedByName(t *testing.T) {
	for cause, c := range map[string]struct {
		change func(*SendSettings)
		box    string
	}{
		"frequency must be from 100 to 3000 Hz": {func(s *SendSettings) { s.Frequency = math.NaN() }, "A"},
		`no mode "rtty"`:                        {func(s *SendSettings) { s.Mode = "rtty" }, "A"},
		"repeat must be a whole number":         {func(s *SendSettings) { s.Repeat = 1.5 }, "A"},
		"resync must be":                        {func(s *SendSettings) { s.Resync = 10 }, "A"},
		"volume must be":                        {func(s *SendSettings) { s.Volume = 0 }, "A"},
		"lead-in must be":                       {func(s *SendSettings) { s.LeadIn = -1 }, "A"},
		"time-out must be":                      {func(s *SendSettings) { s.TimeOut = math.Inf(1) }, "A"},
		"raise the time-out":                    {func(s *SendSettings) { s.TimeOut = 5 }, strings.Repeat("AB ", 20)},
		"no dialect":                            {func(s *SendSettings) { s.Dialect = "" }, "A"},
		"delay after keying":                    {func(s *SendSettings) { s.Before = 9000 }, "A"},
		"empty":                                 {func(*SendSettings) {}, " \n\x1b"},
		"the limit is 20000":                    {func(*SendSettings) {}, strings.Repeat("A", MaxMessage+1)},
	} {
		settings := sendOn(fast)
		c.change(&settings)
		_, err := NewOver(settings, rate, c.box, false)
		require.ErrorContains(t, err, cause)
		assert.NotContains(t, err.Error(), "\n")
	}
}

func TestTheTimeLeftFollowsTheTyping(t *testing.T) {
	over := startOver(t, sendOn(fast), "THE QUICK BROWN FOX", false)
	play(t, over, 2)
	over.Edit("THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG AND RUNS AWAY")
	play(t, over, 1)
	left := over.Progress().Left
	assert.InDelta(t, left, float64(len(playAll(t, over)))/rate, 0.4)
	assert.Zero(t, over.Progress().Left)
}
