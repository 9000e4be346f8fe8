package samples

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/surgego/surgego/dsp/sample"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/audio"
	"github.com/surgego/surgego/resources/settings"
)

// packedName is a recording's name in an archive.
func packedName(r *sample.Recording) string { return "samples/" + r.Checksum }

// readFound returns the content of a recording's file, or nil if that is missing or has changed.
func readFound(r *sample.Recording) []byte {
	if r.Audio() == nil { // the path of one that was never found is only the patch's word
		return nil
	}
	data, err := file.Read(r.Place(), audio.MaxFileBytes)
	if err != nil || checksumOf(data) != r.Checksum {
		return nil
	}
	return data
}

// Pack adds the files that some keymaps name to an archive, each once. It returns the names of those
// that are missing, or have changed on the disk.
func Pack(archive *zip.Writer, keymaps []*sample.Keymap) (lost []string, err error) {
	packed := map[string]bool{}
	for _, r := range Named(keymaps...) {
		if packed[r.Checksum] {
			continue
		}
		data := readFound(r)
		if data == nil {
			lost = append(lost, r.Name)
			continue
		}
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: packedName(r), Method: zip.Store})
		if err != nil {
			return nil, err
		}
		if _, err := entry.Write(data); err != nil {
			return nil, err
		}
		packed[r.Checksum] = true
	}
	return lost, nil
}

// Unpack copies the missing files that some keymaps name from an archive into a folder of a name among
// the user's samples, where Find looks. It replaces no file. A stranger may have made the archive, so
// it takes only sound files with the right checksums, and no name in it chooses a place.
func Unpack(archive *zip.Reader, keymaps []*sample.Keymap, name string) error {
	entries := map[string]*zip.File{}
	for _, entry := range archive.File {
		entries[entry.Name] = entry
	}
	for _, r := range Missing(keymaps...) {
		entry := entries[packedName(r)]
		delete(entries, packedName(r))
		if entry == nil {
			continue
		}
		data, err := ReadStored(archive, entry, audio.MaxFileBytes)
		fileName := filepath.Base(settings.Samples.Own(file.Stem(r.Name))) + file.Extension(r.Name)
		if err != nil || checksumOf(data) != r.Checksum || !audio.HasExtension(fileName) {
			return fmt.Errorf("its sample %q is damaged", r.Name)
		}
		if _, err := copyInto(settings.Samples.Own(name), fileName, data, r.Checksum); err != nil {
			return err
		}
	}
	return nil
}

// ReadStored reads an entry of an archive. It must not be compressed, so it is no larger than the archive.
func ReadStored(archive *zip.Reader, entry *zip.File, limit int) ([]byte, error) {
	if entry.Method != zip.Store || entry.UncompressedSize64 > uint64(limit) {
		return nil, fmt.Errorf("%s is compressed, or too large", entry.Name)
	}
	return fs.ReadFile(archive, entry.Name)
}
