package shaper

func (memoryless) forgets() {}

// Memoryless reports whether each output of a shaper depends on one input alone, so that its
// lanes may hold consecutive samples of one signal. It asserts to an interface, and stays a function
// of its own so that the test which looks for such calls can tell them apart.
//
//go:noinline
func Memoryless(s Shaper) bool {
	if stages, ok := s.(series); ok {
		for _, stage := range stages {
			if !Memoryless(stage) {
				return false
			}
		}
		return true
	}
	_, ok := s.(interface{ forgets() })
	return ok
}
