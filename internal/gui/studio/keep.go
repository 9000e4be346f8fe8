package studio

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"time"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/internal/resources/fxp"
	"github.com/surgego/surgego/internal/resources/mappings"
	"github.com/surgego/surgego/internal/resources/settings"
	"github.com/surgego/surgego/internal/synth/midimap"
	"github.com/surgego/surgego/internal/synth/patch"
	"github.com/surgego/surgego/internal/synth/session"
)

// keepTime is how often settings, the MIDI map and unsaved edits are written, if they have changed.
const keepTime = 5 * time.Second

// kept is what is on disk for the next start.
type kept struct {
	keptAt       time.Time
	keptSettings settings.Settings
	keptMap      midimap.Map
	shownMap     midimap.Map
	editsPending bool // the patch has changed since the recovery file was seen to
	keepFailure  string
}

// recoveryPath is the file that holds unsaved edits, should the program end without asking.
func recoveryPath() string { return filepath.Join(settings.DataFolder(), "unsaved-edits.fxp") }

func (s *Studio) restorePatch(first *patch.Patch) {
	origin := s.Settings.LastPatch
	if origin != "" {
		if p, err := s.readPatch(origin); err == nil {
			first = p
		} else {
			s.Warn("The last patch did not open: " + err.Error())
			origin = ""
		}
	}
	s.Session = session.New(s.Player, first, origin)
	s.selectWhatIsUsed()
	if data, err := os.ReadFile(recoveryPath()); err == nil {
		if edited, _, err := fxp.Decode(data); err == nil {
			s.Edit("Recover Edits", func(p *patch.Patch) { *p = *edited })
			s.Warn("Your unsaved edits from last time are back. Undo drops them.")
		} else {
			s.Warn("Last time's unsaved edits are lost: " + file.Named(recoveryPath(), err).Error())
		}
	}
	s.OnChange(func() { s.editsPending = true })
}

func (s *Studio) keep(now time.Time) {
	s.announceLearned()
	if now.Sub(s.keptAt) < keepTime {
		return
	}
	s.keptAt = now
	if err := s.Keep(); err != nil && err.Error() != s.keepFailure {
		s.keepFailure = err.Error()
		s.Warn(s.keepFailure)
	}
}

// Keep writes what the next start needs: the settings, the MIDI map and any unsaved edits.
func (s *Studio) Keep() error {
	var failures [3]error
	if s.Settings.LastPatch = s.Origin(); !s.Settings.FollowClock {
		s.Settings.TempoBPM = s.Player.Status().TempoBPM
	}
	if !reflect.DeepEqual(s.Settings, s.keptSettings) {
		if failures[0] = s.Settings.Save(); failures[0] == nil {
			s.keptSettings = s.Settings
		}
	}
	if bindings := s.Player.Map(); !slices.Equal(bindings, s.keptMap) {
		if failures[1] = mappings.Save(mappings.CurrentPath(), bindings); failures[1] == nil {
			s.keptMap = bindings
		}
	}
	if s.editsPending {
		if s.Dirty() {
			failures[2] = fxp.Save(recoveryPath(), s.Patch())
		} else {
			failures[2] = dropRecovery()
		}
		s.editsPending = failures[2] != nil
	}
	return errors.Join(failures[:]...)
}

func dropRecovery() error {
	if err := os.Remove(recoveryPath()); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Quit closes the window, once unsaved edits are saved or given up.
func (s *Studio) Quit() { s.settle(s.Editors, s.quit) }

func (s *Studio) quit() {
	s.leavePatch(func() {
		s.editsPending = false
		if err := dropRecovery(); err != nil {
			s.Warn(err.Error()) // the edits will be offered again
		}
		s.UI.Close()
	})
}
