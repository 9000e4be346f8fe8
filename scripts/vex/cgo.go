package main

import "slices"

// withQuickProbes adds a flag for the C compiler to the arguments of cgo, whose output it does not change.
//
// To learn whether a C name is a type, cgo compiles "name *__cgo_undefined__2;" and expects an error
// where it is not. GCC then searches all the names that it knows for one that was meant instead. For the
// thousands in OpenGL's bindings, that is most of the first build. With a function of cgo's own prologue
// in that place, the same lines fail and there is nothing to search for.
func withQuickProbes(args []string) []string {
	cFlags := slices.Index(args, "--") + 1
	if cFlags == 0 { // cgo is asked for its version, or for a library's imports
		return args
	}
	return slices.Insert(slices.Clone(args), cFlags, "-D__cgo_undefined__2=CString")
}
