package vec

import "unsafe"

// View gives access to the lanes of a vector in memory.
func View(x *F) *[Lanes]float32 { return (*[Lanes]float32)(unsafe.Pointer(x)) }

// ViewInt gives access to the lanes of a vector in memory.
func ViewInt(x *I) *[Lanes]int32 { return (*[Lanes]int32)(unsafe.Pointer(x)) }

// Vectors returns samples as vectors of consecutive samples, sharing their memory.
// A remainder of less than Lanes samples is left out.
func Vectors(samples []float32) []F {
	return unsafe.Slice((*F)(unsafe.Pointer(unsafe.SliceData(samples))), uint(len(samples))/Lanes)
}

// Samples is the inverse of Vectors.
func Samples(vectors []F) []float32 {
	return unsafe.Slice((*float32)(unsafe.Pointer(unsafe.SliceData(vectors))), len(vectors)*Lanes)
}

// Clear zeroes one lane of each vector.
func Clear(lane int, vectors ...*F) {
	for _, x := range vectors {
		View(x)[lane] = 0
	}
}

// Gather returns table[index] for each lane. The length of table must be a power of two;
// indices wrap around it, so no value can read outside.
func Gather(table []float32, index I) F {
	var at [Lanes]int32
	var out [Lanes]float32
	StoreInt(at[:], index)
	mask := len(table) - 1
	for i, j := range &at {
		out[i] = table[int(j)&mask]
	}
	return Load(out[:])
}

var laneNumbers = [16]float32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}

// Iota returns 0, 1, 2 … in the lanes.
func Iota() F { return Load(laneNumbers[:]) }

// eight is eight consecutive vectors from one lane of the first on, as numbers.
type eight = [7*Lanes + 1]float32

// PutLane writes samples to one lane of as many vectors.
func PutLane(vectors []F, lane int, samples []float32) {
	const n = Lanes
	vectors, k := vectors[:len(samples)], 0
	for ; k+8 <= len(samples); k += 8 {
		to, x := (*eight)(unsafe.Pointer(&View(&vectors[k])[lane&(n-1)])), (*[8]float32)(unsafe.Pointer(&samples[k]))
		to[0], to[n], to[2*n], to[3*n], to[4*n], to[5*n], to[6*n], to[7*n] = x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7]
	}
	for ; k < len(samples); k++ {
		View(&vectors[k])[lane&(n-1)] = samples[k]
	}
}

// TakeLane fills samples from one lane of as many vectors.
func TakeLane(samples []float32, vectors []F, lane int) {
	const n = Lanes
	vectors, k := vectors[:len(samples)], 0
	for ; k+8 <= len(samples); k += 8 {
		y, to := (*eight)(unsafe.Pointer(&View(&vectors[k])[lane&(n-1)])), (*[8]float32)(unsafe.Pointer(&samples[k]))
		to[0], to[1], to[2], to[3], to[4], to[5], to[6], to[7] = y[0], y[n], y[2*n], y[3*n], y[4*n], y[5*n], y[6*n], y[7*n]
	}
	for ; k < len(samples); k++ {
		samples[k] = View(&vectors[k])[lane&(n-1)]
	}
}
