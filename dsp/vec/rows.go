package vec

// RowLanes is how many neighbouring lanes PutRows and TakeRows move at a time.
const RowLanes = min(Lanes, 4)

// RowSamples is the length of a row.
const RowSamples = 64

// Rows are the samples of RowLanes neighbouring lanes, lane by lane.
type Rows = [RowLanes][RowSamples]float32
