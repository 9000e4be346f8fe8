package fx

// These units are not built: a patch that uses one gets a warning.

var nimbusUnit = Unit{Type: Nimbus, Name: "Nimbus", Folder: "Nimbus", Group: "Mangling"}
