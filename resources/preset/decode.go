package preset

// DecodeEffect is LoadEffect for a file's content. The effect has the name that is stored in it.
func DecodeEffect(data []byte) (*Effect, []string, error) {
	var r effectReader
	e, err := r.decodeEffect(data)
	return e, r.warnings, err
}

// DecodeModulator is LoadModulator for a file's content.
func DecodeModulator(data []byte) (*Modulator, error) { return decodeModulator(data) }
