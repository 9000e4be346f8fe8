// Package docs holds the manual's pages, for the window to show. It is no API.
package docs

import "embed"

// Pages are the Markdown files, without their pictures.
//
//go:embed *.md
var Pages embed.FS
