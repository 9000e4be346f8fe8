package library

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/preset"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/srgmid"
)

// The limits of a pack, unpacked.
const (
	maxPackFiles     = 20000
	maxPackFileBytes = 128 * file.MiB
	maxPackBytes     = 2000 * file.MiB
)

// packFolders has the user's folder for each kind of file that a pack may hold.
var packFolders = map[string]settings.Folder{
	".fxp": settings.Patches, ".wt": settings.Wavetables, ".wav": settings.Wavetables, ".wtscript": settings.Wavetables,
	preset.EffectExtension: settings.FXPresets, preset.ChainExtension: settings.FXPresets, preset.ModulatorExtension: settings.ModulatorPresets,
	preset.SurgeChainExtension: settings.FXPresets, srgmid.Extension: settings.MIDIMappings,
	".scl": settings.Tunings, ".kbm": settings.Tunings,
}

// ErrNoPack is the cause for a zip that holds one skin alone, or nothing for the library.
var ErrNoPack = errors.New("it holds no patches, wavetables, presets or tunings")

// Pack is a zip of patches, wavetables, presets, tunings, MIDI maps and skins.
type Pack struct {
	Path  string
	Files []PackFile
	// Others counts the files of other kinds, which are not installed.
	Others int
}

// PackFile is a file of a pack.
type PackFile struct {
	Kind settings.Folder
	// To is where it is installed: inside the kind's folder, whatever the zip calls it.
	To    string
	entry int
}

// ListPack reads what a zip holds, and writes nothing.
func ListPack(zipPath string) (*Pack, error) {
	archive, err := zip.OpenReader(zipPath)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is used as it is
		return nil, file.Named(zipPath, err)
	}
	defer archive.Close()
	pack, total, skins := &Pack{Path: zipPath}, uint64(0), skinFolders(archive.File)
	for i, entry := range archive.File {
		kind, to := placeOf(entryName(entry), file.Stem(zipPath), skins)
		switch {
		case isClutter(entry):
		case to == "":
			pack.Others++
		case entry.UncompressedSize64 > maxPackFileBytes:
			return nil, file.Named(zipPath, fmt.Errorf("%s is larger than the limit of %d MiB", file.Printable(entryName(entry)), maxPackFileBytes/file.MiB))
		default:
			total += entry.UncompressedSize64
			pack.Files = append(pack.Files, PackFile{kind, to, i})
		}
	}
	onlySkins := !slices.ContainsFunc(pack.Files, func(f PackFile) bool { return f.Kind != settings.Skins })
	switch {
	case onlySkins && len(skins) <= 1, slices.Contains(skins, ""):
		return nil, file.Named(zipPath, ErrNoPack)
	case len(pack.Files) > maxPackFiles || total > maxPackBytes:
		return nil, file.Named(zipPath, fmt.Errorf("a pack may have %d files and %d MiB at most", maxPackFiles, maxPackBytes/file.MiB))
	}
	return pack, nil
}

func entryName(entry *zip.File) string {
	return strings.ReplaceAll(string(file.Text([]byte(entry.Name))), `\`, "/")
}

func isClutter(entry *zip.File) bool {
	name := entryName(entry)
	return !entry.Mode().IsRegular() || strings.HasPrefix(path.Base(name), ".") || strings.HasPrefix(name, "__MACOSX/")
}

// skinFolders returns the folders that have a skin.xml, each with its last slash. The zip's top is "".
func skinFolders(entries []*zip.File) (folders []string) {
	const most = 200 // each file is compared with all
	for _, entry := range entries {
		if folder, name := path.Split(entryName(entry)); strings.EqualFold(name, "skin.xml") && !isClutter(entry) && len(folders) < most {
			folders = append(folders, folder)
		}
	}
	return folders
}

// placeOf returns where a file of a pack is installed, or "" if it is not. A skin keeps all that is in its folder.
func placeOf(name, pack string, skins []string) (kind settings.Folder, to string) {
	for _, skin := range skins {
		if inside, found := strings.CutPrefix(name, skin); found {
			folder, base := path.Split(inside)
			return settings.Skins, settings.Skins.File(pack+"/"+path.Base(skin)+"/"+folder, base, "")
		}
	}
	kind, known := packFolders[file.Extension(name)]
	if !known {
		return kind, ""
	}
	return kind, kind.File(packCategory(pack, path.Dir(name), kind), file.Stem(name), file.Extension(name))
}

// packCategory puts a folder of the zip below the pack's name, without the folders that only repeat that or the kind.
func packCategory(pack, folder string, kind settings.Folder) string {
	parts := slices.DeleteFunc(strings.Split(folder, "/"), func(part string) bool {
		return strings.EqualFold(part, pack) || strings.EqualFold(part, string(kind))
	})
	return pack + "/" + strings.Join(parts, "/")
}

// Install writes the pack's files. It replaces none: one that is there already, with other content,
// is counted as kept. After an error, those that were written stay.
func (p *Pack) Install() (installed, kept int, err error) {
	archive, err := zip.OpenReader(p.Path)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return 0, 0, file.Named(p.Path, err)
	}
	defer archive.Close()
	for _, f := range p.Files {
		if f.entry >= len(archive.File) {
			return installed, kept, file.Named(p.Path, errors.New("it has changed since it was listed"))
		}
		data, err := unpack(archive.File[f.entry])
		if err != nil {
			return installed, kept, file.Named(p.Path, fmt.Errorf("%s: %w", file.Stem(f.To), err))
		}
		if _, err := os.Lstat(f.To); err == nil {
			if there, _ := file.Read(f.To, maxPackFileBytes); !bytes.Equal(there, data) {
				kept++
			}
			continue
		}
		if err := file.Write(f.To, data); err != nil {
			return installed, kept, err
		}
		installed++
	}
	return installed, kept, nil
}

func unpack(entry *zip.File) ([]byte, error) {
	r, err := entry.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(io.LimitReader(r, maxPackFileBytes))
}
