package settings

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"reflect"
	"strings"

	"github.com/surgego/surgego/internal/file"
)

const (
	version      = 1
	maxFileBytes = 16 * file.MiB // they hold the Scala files in use
)

// fields is a settings file's object, with the fields that this version does not know.
type fields map[string]json.RawMessage

// Load returns the saved settings, with defaults for what the file lacks. It always returns
// usable settings. If the file is damaged it is kept aside, and message tells the user so;
// otherwise message is empty.
func Load() (s Settings, message string) {
	s, _, err := read()
	switch {
	case err == nil, errors.Is(err, fs.ErrNotExist):
		return s, ""
	case errors.Is(err, fs.ErrPermission):
		return s, fmt.Sprintf("%v. The default settings are in use.", err)
	}
	message = fmt.Sprintf("%v. The default settings are in use", err)
	if aside, err := file.KeepAside(Path()); err == nil {
		message += ", and the file is kept as " + aside
	}
	return s, message + "."
}

// LibraryFolders returns the saved Settings.LibraryFolders. Unlike Load, it leaves a damaged file alone.
func LibraryFolders() []string {
	s, _, _ := read() // after an error these are the defaults, which have no folders
	return s.LibraryFolders
}

// Save writes the settings atomically. Fields of the file that this version does not know stay.
func (s Settings) Save() error {
	_, all, err := read()
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		if _, err := file.KeepAside(Path()); err != nil {
			return file.Named(Path(), err)
		}
	}
	data, err := s.encode(all)
	if err != nil {
		return file.Named(Path(), err)
	}
	return file.Write(Path(), data)
}

func read() (Settings, fields, error) {
	data, err := file.Read(Path(), maxFileBytes)
	if err != nil {
		return Default(), nil, err
	}
	s, all, err := decode(data)
	return s, all, file.Named(Path(), err)
}

func decode(data []byte) (Settings, fields, error) {
	s, all, text := Default(), fields{}, file.Text(data)
	err := json.Unmarshal(text, &all)
	if err == nil {
		err = json.Unmarshal(text, &s)
	}
	if err != nil {
		return Default(), nil, fmt.Errorf("the settings are damaged (%w)", err)
	}
	return s, all, nil
}

func (s Settings) encode(before fields) ([]byte, error) {
	all := fields{"version": fmt.Append(nil, version)}
	maps.Copy(all, before) // a later version's number stays with its fields
	known, err := json.Marshal(s)
	if err != nil {
		return nil, err
	}
	var ours fields
	if err := json.Unmarshal(known, &ours); err != nil {
		return nil, err
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Settings]()) {
		// A field that is now left out must not keep its old value. Names are read in any case, so nor must another spelling.
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if !field.Anonymous {
			maps.DeleteFunc(all, func(other string, _ json.RawMessage) bool { return strings.EqualFold(other, name) })
		}
	}
	maps.Copy(all, ours)
	data, err := json.MarshalIndent(all, "", "  ")
	data = append(data, '\n')
	return data, cmp.Or(err, file.CheckSize(data, maxFileBytes))
}
