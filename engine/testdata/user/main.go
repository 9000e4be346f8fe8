// A program of another module, which renders a note into left.f32.
package main

import (
	"encoding/binary"
	"log"
	"os"

	"github.com/surgego/surgego/engine"
)

func main() {
	synth, err := engine.New(engine.Config{})
	check(err)
	patch, err := engine.FactoryPatch("First Light")
	check(err)
	synth.Load(patch)
	synth.NoteOn(0, 69, 100)
	left, right := make([]float32, 12000), make([]float32, 12000)
	synth.Render(left, right)
	data, err := binary.Append(nil, binary.LittleEndian, left)
	check(err)
	check(os.WriteFile("left.f32", data, 0o644))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
