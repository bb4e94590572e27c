package testenv

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// Allocations calls f once to warm it up, and returns each place that allocates in so many more calls.
// testing.AllocsPerRun counts the whole process, so the collector's own goroutines now and then fail it.
func Allocations(t *testing.T, calls int, f func()) (places []string) {
	t.Helper()
	t.Setenv("COUNTING_ALLOCATIONS", "1") // which refuses a parallel test, as it would share the profile
	f()
	defer func(rate int) { runtime.MemProfileRate = rate }(runtime.MemProfileRate)
	before := allocationCounts()
	runtime.MemProfileRate = 1
	callWatched(calls, f)
	runtime.MemProfileRate = 0
	for stack, count := range allocationCounts() {
		if place, watched := placeOf(stack); watched && count > before[stack] {
			places = append(places, place)
		}
	}
	slices.Sort(places)
	return slices.Compact(places)
}

// callWatched marks the stacks that count.
//
//go:noinline
func callWatched(calls int, f func()) {
	for range calls {
		f()
	}
}

type callStack = [len(runtime.MemProfileRecord{}.Stack0)]uintptr

func allocationCounts() map[callStack]int64 {
	runtime.GC() // which brings the profile up to date
	var records []runtime.MemProfileRecord
	size, fits := runtime.MemProfile(nil, true)
	for !fits {
		records = make([]runtime.MemProfileRecord, 2*size)
		size, fits = runtime.MemProfile(records, true)
	}
	counts := map[callStack]int64{}
	for _, record := range records[:size] {
		counts[record.Stack0] += record.AllocObjects
	}
	return counts
}

// cacheFillers allocate once for each type, on a call that the runtime picks at random.
var cacheFillers = []string{"runtime.typeAssert", "runtime.interfaceSwitch"}

// placeOf returns a stack's innermost line outside the runtime. A stack that was cut short counts as watched.
func placeOf(stack callStack) (place string, watched bool) {
	watched = stack[len(stack)-1] != 0
	frames := runtime.CallersFrames(stack[:])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if slices.Contains(cacheFillers, frame.Function) {
			return "", false
		}
		if place == "" && !strings.HasPrefix(frame.Function, "runtime.") {
			place = fmt.Sprintf("%s:%d", frame.File, frame.Line)
		}
		watched = watched || strings.HasSuffix(frame.Function, "testenv.callWatched")
	}
	return place, watched
}
