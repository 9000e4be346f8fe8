//go:build !goexperiment.simd || !(amd64.v3 || arm64)

package vec

// PutRows writes rows to the lanes from first on, which is a multiple of RowLanes.
func PutRows(vectors *[RowSamples]F, _ int, rows *Rows) { *vectors = rows[0] }

// TakeRows is the inverse of PutRows.
func TakeRows(rows *Rows, vectors *[RowSamples]F, _ int) { rows[0] = *vectors }
