package file

import (
	"fmt"
	"os"
)

// KeepAside moves a damaged file to a name that is not taken, and returns that name.
func KeepAside(path string) (string, error) {
	aside := path + ".damaged"
	for n := 2; ; n++ {
		if _, err := os.Lstat(aside); err != nil {
			return aside, os.Rename(path, aside)
		}
		aside = fmt.Sprint(path, ".damaged", n)
	}
}
