package studio

import (
	"slices"
	"testing"
)

// counting plays the numbers from 0 on, three at a time.
type counting struct {
	Player
	next float32
}

func (c *counting) TakeSamples(frames [][2]float32) int {
	n := min(len(frames), 3)
	for i := range n {
		frames[i][0] = c.next
		c.next++
	}
	return n
}

func TestTwoReadersEachGetAllOfTheOutput(t *testing.T) {
	s := &Studio{Player: new(counting)}
	var places [2]int
	var read [2][]float32
	for _, reader := range []int{0, 1, 1, 0, 0, 1, 0, 1} {
		frames := make([][2]float32, 4+reader)
		for _, frame := range frames[:s.ReadOutput(&places[reader], frames)] {
			read[reader] = append(read[reader], frame[0])
		}
	}
	for _, got := range read {
		if !slices.Equal(got[:12], []float32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}) {
			t.Errorf("a reader got %v", got)
		}
	}
}
