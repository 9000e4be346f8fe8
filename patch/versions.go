package patch

// A patch may have two versions, 0 and 1, between which the parameter Morph moves. The Patch
// itself is the one that edits go to, and Other the other. The two share the fields of common.

// common is what a patch has once, however many versions it has. In Other it is zero.
type common struct {
	meta                Meta
	tuning              StoredTuning
	tuneAfterModulation bool
	tempoBPM            float64
	morph               float32
}

func (p *Patch) exchangeCommon(c common) (old common) {
	old = common{p.Meta, p.Tuning, p.TuneAfterModulation, p.TempoBPM, p.Values[Morph].V}
	p.Meta, p.Tuning, p.TuneAfterModulation, p.TempoBPM, p.Values[Morph].V = c.meta, c.tuning, c.tuneAfterModulation, c.tempoBPM, c.morph
	return old
}

// VersionAt returns the version that a position of Morph is nearer to.
func VersionAt(position float32) int {
	if position >= 0.5 {
		return 1
	}
	return 0
}

// InVersion returns version 0 or 1 as a part of p. A patch with one version is both.
func (p *Patch) InVersion(n int) *Patch {
	if p.Other != nil && n != p.Version {
		return p.Other
	}
	return p
}

// SetOther gives p a copy of q as the version that is not being edited, or with nil takes that away.
func (p *Patch) SetOther(q *Patch) {
	if q == nil || p.Other == nil { // start from version 0, even if a controller has moved Morph
		p.Other, p.Version, p.Values[Morph].V = nil, 0, 0
	}
	if q != nil {
		p.Other = q.Alone()
		p.Other.exchangeCommon(common{})
	}
}

// Alone returns a copy of p without its other version.
func (p *Patch) Alone() *Patch {
	alone := *p
	alone.SetOther(nil)
	return alone.Clone()
}

// EditNearerVersion sends further edits to the version that Morph is nearer to. The sound does
// not change. It reports whether the two versions changed places.
func (p *Patch) EditNearerVersion() bool {
	if p.Other == nil || VersionAt(p.Values[Morph].V) == p.Version {
		return false
	}
	other, number := p.Other, 1-p.Version
	other.exchangeCommon(p.exchangeCommon(common{}))
	p.Other, p.Version = nil, 0
	*p, *other = *other, *p
	p.Other, p.Version = other, number
	return true
}

// SetBypass sets FXBypass in both versions, held to its range.
func (p *Patch) SetBypass(bypass int) {
	for version := range 2 {
		p.InVersion(version).Values[FXBypass].V = float32(min(max(bypass, AllEffects), NoEffects))
	}
}
