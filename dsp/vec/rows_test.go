package vec

import "testing"

func TestRowsAndLanesGoToTheirPlacesAndBack(t *testing.T) {
	var vectors [RowSamples]F
	number := func(lane, sample int) float32 { return float32(100*lane + sample) }
	for first := 0; first < Lanes; first += RowLanes {
		var rows, back Rows
		for lane := range rows {
			for k := range rows[lane] {
				rows[lane][k] = number(first+lane, k)
			}
		}
		PutRows(&vectors, first, &rows)
		if TakeRows(&back, &vectors, first); back != rows {
			t.Errorf("the rows from lane %d on come back changed", first)
		}
	}
	for lane := range Lanes {
		samples := make([]float32, RowSamples-3)
		TakeLane(samples, vectors[:], lane)
		var again [RowSamples]F
		PutLane(again[:], lane, samples)
		for k, got := range samples {
			if want := number(lane, k); got != want || View(&vectors[k])[lane] != want || View(&again[k])[lane] != want {
				t.Fatalf("sample %d of lane %d is not %g everywhere", k, lane, want)
			}
		}
	}
}
