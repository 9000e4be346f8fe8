// Command cpulevel prints the GOAMD64 that the Makefile builds with on this machine.
package main

import (
	"fmt"

	"github.com/surgego/surgego/internal/cpu"
)

func main() { fmt.Println(cpu.Best().GOAMD64) }
