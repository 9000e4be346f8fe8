package dsp

// Silence returns so many zeros, touched.
func Silence(samples int) []float32 {
	memory := make([]float32, samples)
	Touch(memory)
	return memory
}

// Touch has the system provide the pages of silent memory now. That is quicker than a fault for
// each, and spares the audio thread those.
func Touch(memory []float32) {
	const pageSamples = 1024
	if len(memory) < 4*pageSamples || !populate(memory) {
		for i := 0; i < len(memory); i += pageSamples {
			memory[i] = 0
		}
	}
}
