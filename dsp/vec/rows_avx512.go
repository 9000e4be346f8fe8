//go:build goexperiment.simd && amd64.v4

package vec

// PutRows writes rows to the lanes from first on, which is a multiple of RowLanes.
func PutRows(vectors *[RowSamples]F, first int, rows *Rows) {
	putRows(&View(&vectors[0])[first&(Lanes-RowLanes)], rows)
}

// TakeRows is the inverse of PutRows.
func TakeRows(rows *Rows, vectors *[RowSamples]F, first int) {
	takeRows(rows, &View(&vectors[0])[first&(Lanes-RowLanes)])
}

// These two move a quarter of a vector straight to or from memory, which the compiler cannot.

//go:noescape
func putRows(lanes *float32, rows *Rows)

//go:noescape
func takeRows(rows *Rows, lanes *float32)
