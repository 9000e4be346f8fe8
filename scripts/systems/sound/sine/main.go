// Command sine prints a patch that is a plain sine, in which any gap shows. With -input, it
// passes the audio input on instead.
package main

import (
	"flag"
	"log"
	"os"

	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/fxp"
)

func main() {
	input := flag.Bool("input", false, "play the audio input")
	flag.Parse()
	p := patch.New()
	p.SetOscillator(0, 0, osc.Sine)
	if *input {
		p.SetOscillator(0, 0, osc.AudioInput)
	}
	data, err := fxp.Encode(p)
	if err == nil {
		_, err = os.Stdout.Write(data)
	}
	if err != nil {
		log.Fatal(err)
	}
}
