// Package fxp reads and writes Surge's patch files. docs/formats.md describes them.
package fxp

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/internal/impulse"
	"github.com/surgego/surgego/resources/internal/upgrade"
	"github.com/surgego/surgego/resources/loosexml"
)

// maxFileBytes leaves room for six of the largest wavetables and for impulses.
const maxFileBytes = 128 * file.MiB

// identity lists the attributes that tell an element from its namesakes.
var identity = []string{"scene", "i", "osc", "lfo", "idx", "source", "source_index", "source_scene", "tag", "key"}

// Load reads a patch and names it after its file. The warnings say what was not understood or
// had to be left out. The error is one line with the file's name and the cause. Samples that the
// patch only names may be large, and are left for samples.Find.
func Load(path string) (*patch.Patch, []string, error) {
	data, err := file.Read(path, maxFileBytes)
	if err != nil {
		return nil, nil, err
	}
	p, warnings, err := Decode(data)
	if err != nil {
		return nil, nil, file.Named(path, err)
	}
	p.Name = file.Stem(path)
	for _, k := range p.Keymaps() {
		k.Folder = filepath.Dir(file.Absolute(path))
	}
	var impulses impulse.Finder
	for version := p; version != nil; version = version.Other {
		for slot, ir := range version.Impulses {
			if version.Impulses[slot], err = impulses.Find(ir, filepath.Dir(path)); err != nil {
				warnings = append(warnings, err.Error())
			}
		}
	}
	return p, warnings, nil
}

// Decode is Load for a file's content. The patch has the name that is stored in it, and
// impulse responses that it only refers to are not read.
func Decode(data []byte) (*patch.Patch, []string, error) {
	parts, err := split(data)
	if err != nil {
		return nil, nil, err
	}
	return decodeParts(parts, true)
}

// decodeParts reads a patch, which can have another version only if it is not one itself.
func decodeParts(parts container, outer bool) (*patch.Patch, []string, error) {
	root, err := parsePatch(parts.xml)
	if err != nil {
		return nil, nil, err
	}
	r := reader{Patch: patch.New()}
	r.readRevision(root)
	r.readVersion(root.Child("surgego"), "version", additionsVersion, "surgego")
	r.Meta = readMeta(root)
	r.readParameters(root.Child("parameters"))
	r.readModes(root)
	r.readOscillators(root)
	r.readModulators(root)
	upgrade.Patch(r.Patch, r.revision)
	r.readAdditions(root.Child("surgego"))
	r.settleParameters()
	r.readTables(parts.tables)
	r.readImpulses(parts.data)
	r.readSamples(parts.data)
	if outer {
		r.readOther(root.Child("surgego").Child("other"), parts)
	}
	r.warnOfUnknownElements(root)
	r.Foreign = root.Unread(identity)
	return r.Patch, r.warnings, nil
}

func parsePatch(xml []byte) (*loosexml.Node, error) {
	root, err := loosexml.ParseAs(xml, "patch", "a Surge patch")
	if err == nil && root.Child("parameters") == nil {
		return nil, fmt.Errorf("%w: it has no parameters", errNotAPatch)
	}
	return root, err
}

// Encode returns the content of a patch's file, which Surge opens too.
func Encode(p *patch.Patch) ([]byte, error) {
	parts, err := encodeVersions(p)
	if err != nil {
		return nil, err
	}
	return parts.join(p.Name), nil
}

// encodeParts encodes one version, and lets more add to its surgego element.
func encodeParts(p *patch.Patch, more func(additions loosexml.Element)) (container, error) {
	root := loosexml.New("patch").Int("revision", upgrade.Revision)
	writeMeta(root, p.Meta)
	standIn := withoutSamples(p.WithoutShaping())
	writeParameters(root.Add("parameters"), standIn)
	writeModes(root, p)
	writeOscillators(root, p)
	writeModulators(root, p)
	additions := root.Add("surgego")
	writeAdditions(additions, p)
	writeActual(additions, p, standIn)
	more(additions)
	if err := root.Restore(p.Foreign, identity); err != nil {
		return container{}, fmt.Errorf("the data kept from the patch's file cannot be written back: %w", err)
	}
	data, err := encodeData(p)
	if err != nil {
		return container{}, err
	}
	writeDataSize(root, len(data))
	parts := container{xml: root.Document(), tables: encodeTables(p), data: data}
	if err := loosexml.CheckWritten(parts.xml); err != nil {
		return container{}, err
	}
	return parts, nil
}

// Save writes a patch, making its folder if need be. If it fails, the old file is whole.
func Save(path string, p *patch.Patch) error {
	data, err := Encode(p)
	if err != nil {
		return file.Named(path, err)
	}
	return file.Write(path, data)
}

// reader is a patch being decoded.
type reader struct {
	*patch.Patch
	revision int
	newer    bool                        // a later Surge or surgego wrote it
	nodes    [patch.Count]*loosexml.Node // the parameters' elements
	warnings []string
	// inAdditions says that routings now come from the surgego element, where they may have more.
	inAdditions bool
}

func (r *reader) warn(format string, args ...any) {
	const most = 20
	if text := fmt.Sprintf(format, args...); len(r.warnings) < most && !slices.Contains(r.warnings, text) {
		r.warnings = append(r.warnings, text)
	}
}
