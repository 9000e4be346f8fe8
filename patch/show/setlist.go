package show

import (
	"slices"

	"github.com/surgego/surgego/patch"
)

// Song is performances in the order in which they are played, such as a verse's and a chorus's.
type Song struct {
	Name, Notes  string
	TempoBPM     float64       // 0 leaves the tempo as it is
	Performances []Performance // at least one
}

// SetList is songs in order. A performance alone is a set list of one song.
type SetList struct {
	Name  string
	Songs []Song // at least one
}

// Of returns the set list that holds one performance.
func Of(p Performance) *SetList {
	return &SetList{Name: p.Name, Songs: []Song{{Name: p.Name, Performances: []Performance{p}}}}
}

// OfPatch returns the set list that plays one patch everywhere. It keeps p.
func OfPatch(p *patch.Patch) *SetList {
	return Of(Performance{Name: p.Name, Parts: []Part{NewPart(p)}})
}

// Place is a performance in a set list. Both numbers count from 0.
type Place struct {
	Song        int `json:"song"`
	Performance int `json:"performance"`
}

// At returns the performance at a place that the list has.
func (l *SetList) At(p Place) *Performance { return &l.Songs[p.Song].Performances[p.Performance] }

// Nearest returns the place in the list that is closest to p.
func (l *SetList) Nearest(p Place) Place {
	p.Song = min(max(p.Song, 0), len(l.Songs)-1)
	p.Performance = min(max(p.Performance, 0), len(l.Songs[p.Song].Performances)-1)
	return p
}

// Places returns every place, in order.
func (l *SetList) Places() (places []Place) {
	for s, song := range l.Songs {
		for p := range song.Performances {
			places = append(places, Place{s, p})
		}
	}
	return places
}

// Step returns the place n performances on. A set list does not wrap round, so past an end it reports false.
func (l *SetList) Step(from Place, n int) (Place, bool) {
	places := l.Places()
	to := slices.Index(places, from) + n
	if to < 0 || to >= len(places) {
		return from, false
	}
	return places[to], true
}

// Pairs returns how many pairs of outputs the list uses.
func (l *SetList) Pairs() int {
	pairs := 1
	for _, place := range l.Places() {
		for _, part := range l.At(place).Parts {
			pairs = max(pairs, part.Output+1)
		}
	}
	return pairs
}

// Clone returns a copy that shares only the Sounds.
func (l *SetList) Clone() *SetList { return l.with(Performance.Clone) }

// Copy is Clone with Sounds of its own.
func (l *SetList) Copy() *SetList { return l.with(Performance.Copy) }

func (l *SetList) with(duplicate func(Performance) Performance) *SetList {
	next := &SetList{Name: l.Name, Songs: slices.Clone(l.Songs)}
	for s := range next.Songs {
		song := &next.Songs[s]
		song.Performances = slices.Clone(song.Performances)
		for p := range song.Performances {
			song.Performances[p] = duplicate(song.Performances[p])
		}
	}
	return next
}
