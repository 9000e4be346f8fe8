package vec

import (
	"os"
	"strings"
	"testing"

	"github.com/surgego/surgego/internal/stackline"
)

// This fails if a later compiler gives stackline's frame an even number of words.
func TestTheStackIsAlignedFromAnyDepth(t *testing.T) {
	if Lanes < 8 || !strings.Contains(os.Getenv("GOFLAGS"), "-toolexec") {
		t.Skip("this needs a build through vex")
	}
	aligned := false
	check := func() { aligned = stackIsAligned() }
	for words := range 8 {
		tries := 0
		stackline.Call(func() bool { tries++; return tries > words }, func() { WithAlignedStack(check) })
		if !aligned {
			t.Errorf("from depth %d, the stack is not aligned", words)
		}
	}
}
