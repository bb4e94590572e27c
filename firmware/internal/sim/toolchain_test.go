//go:build simavr

package sim_test

import (
	"encoding/binary"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scampweb/scampweb/firmware/internal/sim"
	"github.com/scampweb/scampweb/internal/testenv"
)

// build compiles a program in testdata for the firmware's target.
func build(t *testing.T, program, output string) (log string, err error) {
	t.Helper()
	tinygo, err := exec.Command(filepath.Join(testenv.Root(t), "scripts", "tinygo.sh")).Output()
	require.NoError(t, err)
	command := exec.Command(strings.TrimSpace(string(tinygo)), "build", "-target", "firmware/target.json",
		"-o", output, "./firmware/internal/sim/testdata/"+program)
	command.Dir = testenv.Root(t)
	text, err := command.CombinedOutput()
	return string(text), err
}

func TestAllocationFailsTheBuild(t *testing.T) {
	t.Parallel()
	log, err := build(t, "allocates", filepath.Join(t.TempDir(), "image.elf"))
	require.Error(t, err)
	assert.Regexp(t, "allocated on the heap|runtime.alloc", log)
}

// The prepared toolchain brings its own 32-bit division.
func TestDivision(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "image")
	for _, extension := range []string{".elf", ".hex"} {
		log, err := build(t, "divides", path+extension)
		require.NoError(t, err, log)
	}
	image, err := sim.ReadImage(path)
	require.NoError(t, err)
	chip := sim.New(image.Flash, nil)
	defer chip.Close()

	var questions, want, answers []byte
	numbers := []uint32{1, 7, 256, 100_003, 0x7FFF_FFFF, 0x8000_0000, 0xDEAD_BEEF, 0xFFFF_FF00, 0xFFFF_FFFF}
	order := binary.LittleEndian
	for _, a := range numbers {
		for _, b := range numbers {
			questions = order.AppendUint32(order.AppendUint32(questions, a), b)
			want = order.AppendUint32(order.AppendUint32(want, a/b), uint32(int32(a)/int32(b)))
		}
	}
	require.NoError(t, chip.Run(time.Millisecond))
	for question := range slices.Chunk(questions, 8) {
		chip.Type(string(question), -1)
		require.NoError(t, chip.Run(25*time.Millisecond))
	}
	for _, change := range chip.Changes(sim.Serial) {
		answers = append(answers, byte(change.Value))
	}
	assert.Equal(t, want, answers)
}
