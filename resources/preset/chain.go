package preset

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/internal/modelxml"
	"github.com/surgego/surgego/resources/internal/upgrade"
	"github.com/surgego/surgego/resources/loosexml"
)

const chainTag, chainVersion = "surgego-chain", 1

const surgeChainTag = "chain-fx"

// Chain is the four effects of a scene, of the sends or of the output. The slots that its
// functions take are patch.InsertSlots[scene], patch.SendSlots or patch.GlobalSlots.
type Chain struct {
	Effects  [4]Effect
	Bypassed [4]bool
}

// CaptureChain returns what four slots hold.
func CaptureChain(p *patch.Patch, slots [4]int) *Chain {
	c := new(Chain)
	for i, slot := range slots {
		c.Effects[i], c.Bypassed[i] = *CaptureEffect(p, slot), p.Values[patch.DisabledSlots].Int()>>slot&1 != 0
	}
	return c
}

// Apply puts the chain into four slots, and removes the routings onto them.
func (c *Chain) Apply(p *patch.Patch, slots [4]int) {
	disabled := p.Values[patch.DisabledSlots].Int()
	for i, slot := range slots {
		c.Effects[i].Apply(p, slot)
		disabled &^= 1 << slot
		if c.Bypassed[i] {
			disabled |= 1 << slot
		}
	}
	p.Values[patch.DisabledSlots].V = float32(disabled)
}

// LoadChain reads a chain of surgego's or of Surge's. The warnings are those of LoadEffect.
func LoadChain(path string) (*Chain, []string, error) {
	r := effectReader{folder: filepath.Dir(path)}
	c, err := file.Load(path, loosexml.MaxBytes, r.decodeChain)
	if err != nil {
		return nil, nil, err
	}
	return c, r.warnings, nil
}

func (r *effectReader) decodeChain(data []byte) (*Chain, error) {
	if root, err := loosexml.ParseAs(data, surgeChainTag, ""); err == nil {
		return r.readSurgeChain(root)
	}
	root, err := loosexml.ParseAs(data, chainTag, "an effect chain")
	if err != nil {
		return nil, err
	}
	if version := root.Int("version", chainVersion); version > chainVersion {
		r.warnings = append(r.warnings, fmt.Sprintf("the chain is from a newer surgego (version %d), so it may sound different", version))
	}
	r.readRevision(root)
	c, i := new(Chain), 0
	for n := range root.Children("snapshot") {
		if i == len(c.Effects) {
			return nil, fmt.Errorf("it has more than %d effects", len(c.Effects))
		}
		e, err := r.read(n)
		if err != nil {
			return nil, fmt.Errorf("effect %d: %w", i+1, err)
		}
		c.Effects[i], c.Bypassed[i] = *e, n.Bool("bypassed", false)
		i++
	}
	return c, nil
}

// readSurgeChain leaves a slot empty that the file does not name.
func (r *effectReader) readSurgeChain(root *loosexml.Node) (*Chain, error) {
	r.readRevision(root)
	c, snapshot := new(Chain), root.Child("snapshot")
	if snapshot == nil {
		return nil, errors.New("it holds no chain")
	}
	for n := range snapshot.Children("fx") {
		i := n.Int("slot", -1)
		if i < 0 || i >= len(c.Effects) {
			r.warnings = append(r.warnings, fmt.Sprintf("an effect was left out: a chain has no slot %.20q", n.Text("slot")))
			continue
		}
		e, err := r.read(n)
		if err != nil {
			return nil, fmt.Errorf("effect %d: %w", i+1, err)
		}
		e.Name = n.Text("preset_name")
		c.Effects[i] = *e
	}
	return c, nil
}

// Save writes the chain in surgego's own format, which unlike Surge's says what is bypassed. Impulse
// responses are kept as by Effect.Save.
func (c *Chain) Save(path string) error {
	root := loosexml.New(chainTag).Int("version", chainVersion).Int("streaming_version", upgrade.Revision)
	for i := range c.Effects {
		if err := c.Effects[i].write(root.Add("snapshot").Bool("bypassed", c.Bypassed[i]), path); err != nil {
			return err
		}
	}
	return modelxml.Save(path, root)
}
