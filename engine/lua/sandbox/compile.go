package sandbox

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
	"github.com/yuin/gopher-lua/parse"
)

// Chunk is compiled Lua. It never changes, and any number of sandboxes may run it.
type Chunk struct {
	proto    *lua.FunctionProto
	words    map[string]bool
	assigned map[string]bool // variables, and fields after a full stop
	loops    []loop
	names    map[string]string // see respeller
	closures int               // that rewrite has passed
}

// The locals through which rewritten code reaches its guards. No script can spell them.
const (
	concatGuard = "(concat)"
	lengthGuard = "(length)"
	moduloGuard = "(modulo)"
	loopRunner  = "(loop)"
	minusZero   = "(-0)" // as a constant, the interpreter would merge it with 0
)

// scriptName marks a script's own lines in messages, as opposed to a prelude's.
const scriptName = "script"

// Compile parses a script. The error is an *Error.
func Compile(text string) (*Chunk, error) { return compile(text, scriptName) }

func compile(text, name string) (c *Chunk, err error) {
	if len(text) > maxSourceBytes {
		return nil, &Error{Message: fmt.Sprintf("the script is longer than %d KiB", maxSourceBytes>>10)}
	}
	defer func() {
		if r := recover(); r != nil {
			c, err = nil, syntaxError(r, text)
		}
	}()
	respelled, names := respell(text)
	body, err := parse.Parse(strings.NewReader(respelled), name)
	if err != nil {
		return nil, syntaxError(err, text)
	}
	c = &Chunk{words: map[string]bool{}, assigned: map[string]bool{}, names: names}
	c.rewrite(reflect.ValueOf(&body).Elem(), 0)
	guards := &ast.LocalAssignStmt{Names: []string{concatGuard, lengthGuard, moduloGuard, loopRunner, minusZero}, Exprs: []ast.Expr{&ast.Comma3Expr{}}}
	// The script is a function of its own, so that its ... does not hand it the guards.
	top := &ast.FuncCallStmt{Expr: &ast.FuncCallExpr{Func: &ast.FunctionExpr{ParList: &ast.ParList{HasVargs: true}, Stmts: body}}}
	if c.proto, err = lua.Compile([]ast.Stmt{guards, top}, name); err != nil {
		return nil, syntaxError(err, text)
	}
	mendCode(c.proto)
	return c, nil
}

func syntaxError(cause any, text string) error {
	err, _ := cause.(error)
	var parsing *parse.Error
	var compiling *lua.CompileError
	var own *Error
	switch {
	case errors.As(err, &parsing) && parsing.Pos.Line == parse.EOF:
		return &Error{Line: strings.Count(strings.TrimSpace(text), "\n") + 1, Message: parsing.Message + " at the end of the script"}
	case errors.As(err, &parsing):
		return &Error{Line: parsing.Pos.Line, Message: fmt.Sprintf("%s near %.40q", parsing.Message, parsing.Token)}
	case errors.As(err, &compiling):
		return &Error{Line: max(compiling.Line, -compiling.Line), Message: compiling.Message}
	case errors.As(err, &own):
		return own
	}
	return &Error{Message: fmt.Sprint("the script cannot be compiled: ", cause)}
}

// keyMakers are the ways in which a script can come by a name that it does not spell.
var keyMakers = []string{"..", "pairs", "next", "shared", "pb_to_st", "concat", "format", "char", "sub", "gsub", "match", "gmatch", "lower", "rep", "reverse", "find"}

// Mentions reports whether the script spells a name, as a variable, field or string.
func (c *Chunk) Mentions(name string) bool { return c.words[name] }

// MayRead reports whether the script could look at a table's field of that name.
func (c *Chunk) MayRead(name string) bool {
	for _, word := range keyMakers {
		if c.words[word] {
			return true
		}
	}
	return c.words[name]
}

// rewrite walks the syntax tree from the leaves up. It puts functions of ours in the place of
// the operators that the interpreter gets wrong, or that can take any time or memory in one step.
func (c *Chunk) rewrite(v reflect.Value, depth int) {
	switch v.Kind() {
	case reflect.Slice:
		before := c.closures
		for i := range v.Len() {
			c.rewrite(v.Index(i), depth)
		}
		if block, ok := v.Interface().([]ast.Stmt); ok && c.closures > before {
			v.Set(reflect.ValueOf(closeAfterJumps(block)))
		}
	case reflect.Pointer:
		if v.IsNil() {
			return
		}
		if node, ok := v.Interface().(ast.PositionHolder); ok && depth > maxNesting {
			panic(&Error{Line: node.Line(), Message: "the script nests too deeply"})
		}
		for i, node := 0, v.Elem(); i < node.NumField(); i++ {
			c.rewrite(node.Field(i), depth+1)
		}
	case reflect.Interface:
		if !v.IsNil() {
			c.rewrite(v.Elem(), depth)
			v.Set(reflect.ValueOf(c.guarded(v.Interface())))
		}
	}
}

func (c *Chunk) guarded(node any) any {
	switch n := node.(type) {
	case *ast.IdentExpr:
		c.words[n.Value] = true
	case *ast.StringExpr:
		n.Value = c.spelledAs(n.Value)
	case *ast.FuncCallExpr:
		n.Method = c.spelledAs(n.Method)
	case *ast.FuncDefStmt:
		c.closures++
		c.noteAssigned(n.Name.Func)
		n.Name.Method = c.spelledAs(n.Name.Method)
	case *ast.NumberExpr:
		if _, ok := parseNumber(n.Value); !ok {
			panic(&Error{Line: n.Line(), Message: fmt.Sprintf("malformed number near %.40q", n.Value)})
		}
	case *ast.UnaryMinusOpExpr:
		if x, ok := constantOf(n.Expr); ok {
			return constant(n, -x)
		}
	case *ast.ArithmeticOpExpr:
		return guardedArithmetic(n)
	case *ast.UnaryLenOpExpr:
		return guardCall(lengthGuard, n.Expr)
	case *ast.StringConcatOpExpr:
		c.words[".."] = true
		return guardCall(concatGuard, n.Lhs, n.Rhs)
	case *ast.FunctionExpr:
		c.closures++
	case *ast.TableExpr:
		mendConstructor(n)
	case *ast.LocalAssignStmt:
		mendLocal(n)
	case *ast.GotoStmt:
		mark(n) // see closeAfterJumps
	case *ast.NumberForStmt:
		return c.accelerated(n)
	case *ast.AssignStmt:
		c.noteAssigned(n.Lhs...)
		if len(n.Lhs) > 1 {
			return throughTemporaries(n)
		}
	}
	return node
}

// spelledAs notes a string or a field's name, and returns it as the script has it.
func (c *Chunk) spelledAs(word string) string {
	word = cmp.Or(c.names[word], word)
	c.words[word] = true
	return word
}

func constantOf(e ast.Expr) (float64, bool) {
	if n, ok := e.(*ast.NumberExpr); ok {
		return parseNumber(n.Value)
	}
	return 0, false
}

func constant(place ast.Expr, x float64) ast.Expr {
	if x == 0 && math.Signbit(x) {
		return at(place, &ast.IdentExpr{Value: minusZero})
	}
	return at(place, &ast.NumberExpr{Value: strconv.FormatFloat(x, 'g', -1, 64)})
}

func guardedArithmetic(n *ast.ArithmeticOpExpr) ast.Expr {
	a, aIsConstant := constantOf(n.Lhs)
	b, bIsConstant := constantOf(n.Rhs)
	switch {
	case aIsConstant && bIsConstant:
		return constant(n, arithmetic[n.Operator].compute(a, b))
	case n.Operator == "%":
		return guardCall(moduloGuard, n.Lhs, n.Rhs)
	}
	return n
}

func at[N ast.PositionHolder](place ast.PositionHolder, node N) N {
	node.SetLine(place.Line())
	node.SetLastLine(place.LastLine())
	return node
}

func guardCall(guard string, args ...ast.Expr) ast.Expr {
	return at(args[0], &ast.FuncCallExpr{Func: at(args[0], &ast.IdentExpr{Value: guard}), Args: args, AdjustRet: true})
}

// throughTemporaries makes a multiple assignment read all before it writes any. The
// interpreter's own writes locals as it goes, so that a, b = b, a would lose a.
func throughTemporaries(n *ast.AssignStmt) ast.Stmt {
	read := at(n, &ast.LocalAssignStmt{})
	temporary := func() ast.Expr {
		name := fmt.Sprintf("(%d)", len(read.Names))
		read.Names = append(read.Names, name)
		return at(n, &ast.IdentExpr{Value: name})
	}
	for _, target := range n.Lhs {
		if field, ok := target.(*ast.AttrGetExpr); ok {
			read.Exprs = append(read.Exprs, field.Object, field.Key)
			field.Object, field.Key = temporary(), temporary()
		}
	}
	read.Exprs = append(read.Exprs, n.Rhs...)
	block := at(n, &ast.DoBlockStmt{Stmts: []ast.Stmt{read}})
	for _, target := range n.Lhs {
		block.Stmts = append(block.Stmts, at(n, &ast.AssignStmt{Lhs: []ast.Expr{target}, Rhs: []ast.Expr{temporary()}}))
	}
	slices.Reverse(block.Stmts[1:]) // LuaJIT writes from the right
	return block
}
