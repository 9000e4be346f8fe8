package wt

import (
	"bytes"
	"errors"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/internal/modelxml"
	"github.com/surgego/surgego/resources/loosexml"
)

// LoadScript reads a .wtscript file. It does not run the script.
func LoadScript(path string) (patch.TableScript, error) {
	return file.Load(path, loosexml.MaxBytes, decodeScript)
}

func decodeScript(data []byte) (patch.TableScript, error) {
	if bytes.HasPrefix(data, []byte("wts1")) {
		return patch.TableScript{}, errors.New("it works on snapshots of other wavetables, which this version does not have")
	}
	root, err := loosexml.ParseAs(data, "wtscript", "a wavetable script")
	if err != nil {
		return patch.TableScript{}, err
	}
	if _, ok := root.Child("script").Lookup("lua"); !ok {
		return patch.TableScript{}, errors.New("it holds no script")
	}
	return modelxml.ReadScript(root.Child("script"), "lua", "frames", "samples"), nil
}

// SaveScript writes a .wtscript file atomically.
func SaveScript(path string, script patch.TableScript) error {
	root := loosexml.New("wtscript")
	modelxml.WriteScript(root.Add("script"), script, "lua", "frames", "samples")
	return modelxml.Save(path, root)
}

// readMetadata returns the script that a table was made with. Metadata that cannot be read
// counts as none: the table plays without it.
func readMetadata(data []byte) patch.TableScript {
	text, _, _ := bytes.Cut(data, []byte{0})
	root, _ := loosexml.Parse(text)
	return modelxml.ReadScript(root.Child("surge").Child("script"), "lua", "nframes", "res_base")
}

func writeMetadata(script patch.TableScript) []byte {
	if script.Lua == "" {
		return nil
	}
	root := loosexml.New("wtmeta")
	modelxml.WriteScript(root.Add("surge").Add("script"), script, "lua", "nframes", "res_base")
	return append(root.Bytes(), 0)
}
