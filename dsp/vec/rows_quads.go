//go:build goexperiment.simd && ((amd64.v3 && !amd64.v4) || arm64)

package vec

import "unsafe"

// PutRows writes rows to the lanes from first on, which is a multiple of RowLanes.
func PutRows(vectors *[RowSamples]F, first int, rows *Rows) {
	transposeQuads(lanesFrom(vectors, first), 4*Lanes, 16*Lanes, unsafe.Pointer(rows), 4*RowSamples, 16)
}

// TakeRows is the inverse of PutRows.
func TakeRows(rows *Rows, vectors *[RowSamples]F, first int) {
	transposeQuads(unsafe.Pointer(rows), 4*RowSamples, 16, lanesFrom(vectors, first), 4*Lanes, 16*Lanes)
}

func lanesFrom(vectors *[RowSamples]F, first int) unsafe.Pointer {
	return unsafe.Pointer(&View(&vectors[0])[first&(Lanes-RowLanes)])
}

// transposeQuads transposes squares of four Quads. On each side the Quads of a square lie pitch bytes
// apart, and the squares stride bytes.
func transposeQuads(to unsafe.Pointer, toPitch, toStride int, from unsafe.Pointer, fromPitch, fromStride int) {
	for square := range RowSamples / 4 {
		in, out := unsafe.Add(from, square*fromStride), unsafe.Add(to, square*toStride)
		a, b := *(*Quad)(in), *(*Quad)(unsafe.Add(in, fromPitch))
		c, d := *(*Quad)(unsafe.Add(in, 2*fromPitch)), *(*Quad)(unsafe.Add(in, 3*fromPitch))
		a, b, c, d = ZipLow(a, c), ZipLow(b, d), ZipHigh(a, c), ZipHigh(b, d)
		*(*Quad)(out), *(*Quad)(unsafe.Add(out, toPitch)) = ZipLow(a, b), ZipHigh(a, b)
		*(*Quad)(unsafe.Add(out, 2*toPitch)), *(*Quad)(unsafe.Add(out, 3*toPitch)) = ZipLow(c, d), ZipHigh(c, d)
	}
}
