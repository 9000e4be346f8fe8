package instrument

import (
	"errors"
	"fmt"
	"slices"

	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/show"
)

// AdjustPerformance is AdjustShow for the performance that is playing.
func (in *Instrument) AdjustPerformance(name string, edit func(*show.Performance)) {
	in.AdjustShow(name, func(list *show.SetList, place *show.Place) { edit(list.At(*place)) })
}

// AdjustStrip changes what a part hears or where it sounds. The fields are held to their ranges.
func (in *Instrument) AdjustStrip(part int, what string, edit func(*show.Strip)) {
	performance := in.Performance()
	if performance == nil || part < 0 || part >= len(performance.Parts) {
		return
	}
	strip := performance.Parts[part].Strip
	edit(&strip)
	if strip.Held() != performance.Parts[part].Strip {
		in.AdjustPerformance(fmt.Sprintf("Part %d %s", part+1, what), func(p *show.Performance) { p.Parts[part].Strip = strip.Held() })
	}
}

// playStrip is AdjustStrip for a controller, which plays and does not edit: it leaves nothing to undo or save.
func (in *Instrument) playStrip(part int, change func(*show.Strip)) {
	if performance := in.Performance(); performance != nil && part < len(performance.Parts) {
		in.alterShow(func(list *show.SetList, place *show.Place) { change(&list.At(*place).Parts[part].Strip) })
	}
}

// AddPart adds a part that plays p everywhere, and selects it. With no show open it starts one, from the patch. It keeps p.
func (in *Instrument) AddPart(p *patch.Patch) error {
	if in.stage.list == nil {
		if err := in.NewShow(); err != nil {
			return err
		}
	}
	if len(in.Parts) == show.MaxParts {
		return fmt.Errorf("a performance has at most %d parts", show.MaxParts)
	}
	in.EditShow("Add Part", func(list *show.SetList, place *show.Place) {
		performance := list.At(*place)
		performance.Parts = append(performance.Parts, show.NewPart(p))
	})
	in.SelectPart(len(in.Parts) - 1)
	return nil
}

// LoadPart gives a part the patch in a file, as an edit of the show. Its strip and links stay.
func (in *Instrument) LoadPart(part int, path string) error {
	if in.stage.list == nil || part < 0 || part >= len(in.Parts) {
		return errors.New("there is no such part")
	}
	p, warnings, err := in.ReadPatch(path)
	if err != nil {
		return err
	}
	in.EditShow("Load "+p.Name, func(list *show.SetList, place *show.Place) { list.At(*place).Parts[part].Sound = &show.Sound{Patch: p} })
	in.SelectPart(part)
	in.WarnAll(p.Name, warnings)
	return nil
}

// RemovePart takes a part out, unless it is the only one.
func (in *Instrument) RemovePart(part int) {
	if len(in.Parts) > 1 && part >= 0 && part < len(in.Parts) {
		in.EditShow("Remove Part", func(list *show.SetList, place *show.Place) {
			performance := list.At(*place)
			performance.Parts = slices.Delete(performance.Parts, part, part+1)
		})
	}
}

// AddSongs puts songs after the present one, and goes to the first of them. The instrument keeps them.
func (in *Instrument) AddSongs(songs ...show.Song) error {
	if in.stage.list == nil {
		return errors.New("no set list is open")
	}
	in.EditShow("Add Song", func(list *show.SetList, place *show.Place) {
		*place = show.Place{Song: place.Song + 1}
		list.Songs = slices.Insert(list.Songs, place.Song, songs...)
	})
	in.takeSongTempo()
	return nil
}

// CopyOfPerformance returns the performance that is playing, as it sounds now, with patches of its own.
func (in *Instrument) CopyOfPerformance() show.Performance {
	in.report()
	performance := in.Performance().Copy()
	for n, part := range in.Parts {
		performance.Parts[n].Patch = part.Patch().Clone()
	}
	return performance
}

// AddPerformance puts a performance into the present song, after the one that is playing, and goes to it.
func (in *Instrument) AddPerformance(p show.Performance) {
	in.EditShow("Add Performance", func(list *show.SetList, place *show.Place) {
		song := &list.Songs[place.Song]
		place.Performance++
		song.Performances = slices.Insert(song.Performances, place.Performance, p)
	})
}

// RemovePerformance takes out the one that is playing, and its song if that has no other. The set list's last one stays.
func (in *Instrument) RemovePerformance() {
	s := &in.stage
	switch {
	case s.list == nil:
	case len(s.list.Songs[s.place.Song].Performances) == 1:
		in.RemoveSong()
	default:
		in.EditShow("Remove Performance", func(list *show.SetList, place *show.Place) {
			song := &list.Songs[place.Song]
			song.Performances = slices.Delete(song.Performances, place.Performance, place.Performance+1)
		})
	}
}

// RemoveSong takes out the present song, unless it is the only one.
func (in *Instrument) RemoveSong() {
	if list := in.stage.list; list == nil || len(list.Songs) == 1 {
		return
	}
	in.EditShow("Remove Song", func(list *show.SetList, place *show.Place) {
		list.Songs = slices.Delete(list.Songs, place.Song, place.Song+1)
		place.Performance = 0
	})
	in.takeSongTempo()
}

// MoveSong gives a song another place in the order. What is playing plays on.
func (in *Instrument) MoveSong(from, to int) {
	if list := in.stage.list; list != nil && movable(from, to, len(list.Songs)) {
		in.AdjustShow("Move Song", func(list *show.SetList, place *show.Place) { place.Song = move(list.Songs, from, to, place.Song) })
	}
}

// MovePerformance is MoveSong within a song.
func (in *Instrument) MovePerformance(song, from, to int) {
	list := in.stage.list
	if list == nil || song < 0 || song >= len(list.Songs) || !movable(from, to, len(list.Songs[song].Performances)) {
		return
	}
	in.AdjustShow("Move Performance", func(list *show.SetList, place *show.Place) {
		followed := move(list.Songs[song].Performances, from, to, place.Performance)
		if song == place.Song {
			place.Performance = followed
		}
	})
}

func movable(from, to, count int) bool {
	return from != to && min(from, to) >= 0 && max(from, to) < count
}

// move moves an item within a list, and returns where the one at followed is afterwards.
func move[T any](items []T, from, to, followed int) int {
	for from != to {
		next := from + 1
		if to < from {
			next = from - 1
		}
		items[from], items[next] = items[next], items[from]
		switch followed {
		case from:
			followed = next
		case next:
			followed = from
		}
		from = next
	}
	return followed
}

// SetSongTempo gives the present song a tempo, and plays at it. With 0 the song leaves the tempo alone.
func (in *Instrument) SetSongTempo(bpm float64) {
	if in.stage.list != nil {
		in.AdjustShow("Song Tempo", func(list *show.SetList, place *show.Place) { list.Songs[place.Song].TempoBPM = min(max(bpm, 0), 1000) })
		in.takeSongTempo()
	}
}
