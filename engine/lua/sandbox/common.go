package sandbox

import (
	_ "embed"
	"slices"

	"github.com/yuin/gopher-lua/ast"
)

// CommonPrelude is the Lua with which the preludes of formulas and of wavetable scripts begin.
// What follows it may use its locals.
//
//go:embed common.lua
var CommonPrelude string

// Assigned returns those of some variables that the script assigns or defines. Scripts that are older
// than a library function may use its name for something of their own; see Sandbox.Withheld.
func (c *Chunk) Assigned(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !c.assigned[name] })
}

// AssignsField reports whether the script assigns to a field of that name, in any table.
func (c *Chunk) AssignsField(name string) bool { return c.assigned["."+name] }

func (c *Chunk) noteAssigned(targets ...ast.Expr) {
	for _, target := range targets {
		switch target := target.(type) {
		case *ast.IdentExpr:
			c.assigned[target.Value] = true
		case *ast.AttrGetExpr:
			if key, ok := target.Key.(*ast.StringExpr); ok {
				c.assigned["."+key.Value] = true
			}
		}
	}
}
