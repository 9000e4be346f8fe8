//go:build compiler

// Just before a function becomes machine code, each SSE instruction gets its VEX twin, and no-ops
// are taken out of the way.

package main

import (
	"cmd/internal/obj"
	"cmd/internal/obj/x86"
	"reflect"
)

// merging are the instructions whose destination is also a source: x = f(x, y), or a new lowest
// lane in x. Their twins name that source as an operand of its own.
var merging = map[obj.As]obj.As{
	x86.AADDSS: x86.AVADDSS, x86.AADDSD: x86.AVADDSD,
	x86.ASUBSS: x86.AVSUBSS, x86.ASUBSD: x86.AVSUBSD,
	x86.AMULSS: x86.AVMULSS, x86.AMULSD: x86.AVMULSD,
	x86.ADIVSS: x86.AVDIVSS, x86.ADIVSD: x86.AVDIVSD,
	x86.AMINSS: x86.AVMINSS, x86.AMINSD: x86.AVMINSD,
	x86.ASQRTSS: x86.AVSQRTSS, x86.ASQRTSD: x86.AVSQRTSD,
	x86.AROUNDSS: x86.AVROUNDSS, x86.AROUNDSD: x86.AVROUNDSD,
	x86.ACVTSS2SD: x86.AVCVTSS2SD, x86.ACVTSD2SS: x86.AVCVTSD2SS,
	x86.ACVTSL2SS: x86.AVCVTSI2SSL, x86.ACVTSL2SD: x86.AVCVTSI2SDL,
	x86.ACVTSQ2SS: x86.AVCVTSI2SSQ, x86.ACVTSQ2SD: x86.AVCVTSI2SDQ,
	x86.AXORPS: x86.AVXORPS, x86.APXOR: x86.AVPXOR, x86.APOR: x86.AVPOR,
	x86.APCMPEQB: x86.AVPCMPEQB, x86.APSHUFB: x86.AVPSHUFB, x86.APSIGNB: x86.AVPSIGNB,
	x86.APUNPCKLBW: x86.AVPUNPCKLBW,
}

// alike are the instructions whose twins take the same operands. MOVL and MOVQ are SSE only
// when they name a vector register.
var alike = map[obj.As]obj.As{
	x86.AMOVSS: x86.AVMOVSS, x86.AMOVSD: x86.AVMOVSD, x86.AMOVUPS: x86.AVMOVUPS,
	x86.AMOVL: x86.AVMOVD, x86.AMOVQ: x86.AVMOVQ,
	x86.AUCOMISS: x86.AVUCOMISS, x86.AUCOMISD: x86.AVUCOMISD,
	x86.ACVTTSS2SL: x86.AVCVTTSS2SI, x86.ACVTTSD2SL: x86.AVCVTTSD2SI,
	x86.ACVTTSS2SQ: x86.AVCVTTSS2SIQ, x86.ACVTTSD2SQ: x86.AVCVTTSD2SIQ,
	x86.APMOVMSKB: x86.AVPMOVMSKB, x86.APSHUFLW: x86.AVPSHUFLW,
}

func init() {
	assemble := x86.Linkamd64.Assemble
	x86.Linkamd64.Assemble = func(link *obj.Link, function *obj.LSym, alloc obj.ProgAlloc) {
		for p := function.Func().Text; p != nil; p = p.Link {
			encodeAsVEX(p)
		}
		moveMarksAside(function.Func())
		assemble(link, function, alloc)
	}
}

// encodeAsVEX may clear the upper half of a destination, which SSE would keep. That is safe,
// because the compiler holds one value in a register.
func encodeAsVEX(p *obj.Prog) {
	from, to := isXMM(p.From), isXMM(p.To)
	if twin, ok := merging[p.As]; ok {
		p.As = twin
		p.AddRestSourceReg(p.To.Reg)
	} else if twin, ok := alike[p.As]; ok && (from || to) {
		p.As = twin
		if from && to && (twin == x86.AVMOVSS || twin == x86.AVMOVSD) { // between registers, these merge
			p.AddRestSourceReg(p.To.Reg)
		}
	}
}

func isXMM(operand obj.Addr) bool {
	return operand.Type == obj.TYPE_REG && x86.REG_X0 <= operand.Reg && operand.Reg <= x86.REG_X15
}

// moveMarksAside moves to the function's end, where they never run, the no-ops that inlined calls
// leave behind. A traceback needs only that each has an address, with the line of its call.
func moveMarksAside(f *obj.FuncInfo) {
	movable := map[*obj.Prog]bool{}
	for _, mark := range f.InlMarks {
		p := (*obj.Prog)(reflect.ValueOf(mark).FieldByName("p").UnsafePointer())
		movable[p] = p.As == x86.AXCHGL && p.From.Type == obj.TYPE_REG && p.To.Type == obj.TYPE_REG && p.From.Reg == p.To.Reg
	}
	for p := f.Text; p != nil; p = p.Link {
		delete(movable, p.To.Target())
	}
	for _, table := range f.JumpTables {
		for _, target := range table.Targets {
			delete(movable, target)
		}
	}
	var aside obj.Prog
	last, lastAside := f.Text, &aside
	for p := last.Link; p != nil; p = p.Link {
		if movable[p] {
			lastAside.Link, lastAside = p, p
		} else {
			last.Link, last = p, p
		}
	}
	lastAside.Link = nil
	last.Link = aside.Link
}
