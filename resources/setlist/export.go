package setlist

import (
	"archive/zip"
	"errors"
	"os"

	"github.com/surgego/surgego/dsp/sample"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/samples"
)

// listEntry is the first entry of an export that is a ZIP archive.
const listEntry = "set list.json"

// Keymaps returns those of all the patches.
func (f File) Keymaps() (all []*sample.Keymap) {
	for _, place := range f.Places() {
		for _, part := range f.At(place).Parts {
			all = append(all, part.Patch.Keymaps()...)
		}
	}
	return all
}

// Export is Save with the recordings that the patches only name. If there are any, the file is a ZIP
// archive. It returns the names of those that are not at hand.
func Export(path string, f File) (lost []string, err error) {
	if len(samples.Named(f.Keymaps()...)) == 0 {
		return nil, Save(path, f)
	}
	pending, err := file.Create(path)
	if err != nil {
		return nil, err
	}
	defer pending.Abort()
	archive := zip.NewWriter(pending)
	if lost, err = pack(archive, f); err != nil {
		return nil, file.Named(path, err)
	}
	if err := errors.Join(archive.Close(), pending.Sync()); err != nil {
		return nil, file.Named(path, err)
	}
	return lost, file.Named(path, pending.Commit())
}

func pack(archive *zip.Writer, f File) (lost []string, err error) {
	data, err := Encode(f)
	if err != nil {
		return nil, err
	}
	entry, err := archive.CreateHeader(&zip.FileHeader{Name: listEntry, Method: zip.Store})
	if err != nil {
		return nil, err
	}
	if _, err := entry.Write(data); err != nil {
		return nil, err
	}
	return samples.Pack(archive, f.Keymaps())
}

// Load reads a file. The recordings that an export brings are copied among the user's samples.
func Load(path string) (File, error) {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		if archive, err := zip.OpenReader(path); err == nil {
			defer archive.Close()
			f, err := unpack(&archive.Reader)
			return f, file.Named(path, err)
		}
	}
	return file.Load(path, MaxBytes, Decode)
}

func unpack(archive *zip.Reader) (File, error) {
	if len(archive.File) == 0 || archive.File[0].Name != listEntry {
		return File{}, errors.New("this archive holds no set list")
	}
	data, err := samples.ReadStored(archive, archive.File[0], MaxBytes)
	if err != nil {
		return File{}, err
	}
	f, err := Decode(data)
	if err != nil {
		return File{}, err
	}
	if err := samples.Unpack(archive, f.Keymaps(), f.Name); err != nil {
		f.Warnings = append(f.Warnings, err.Error())
	}
	return f, nil
}
