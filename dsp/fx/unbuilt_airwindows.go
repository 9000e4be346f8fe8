package fx

// These units are not built: a patch that uses one gets a warning.

var airwindowsUnit = Unit{Type: Airwindows, Name: "Airwindows", Folder: "Airwindows", Group: "Multi & Tools"}
