package browser

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/skins/paint"
)

const heartWidth = 22

func nameFont() paint.Font { return paint.Regular(10) }

func drawHeart(s *paint.Surface, at paint.Point, glyph string, ink paint.Color) {
	s.Text(glyph, paint.Around(at, 20, 12), kit.Font(), paint.Center, ink)
}

// showList makes a widget draw a list, also when a scan changes it.
func (sh *shelf) showList(w *widget.Widget, l kit.List, draw func(s *paint.Surface, hovered int)) {
	type look struct {
		widget.Scrollbar
		version, hovered int
		scanning         bool
	}
	w.Live = true
	w.View = widget.Show(func() look {
		sh.follow()
		return look{l.Scrollbar(), sh.version, l.Hovered(w), sh.ScanStatus().Scanning}
	}, func(s *paint.Surface, now look) {
		sh.Well(s, w.Rect)
		draw(s, now.hovered)
		now.Paint(s, sh.Theme)
	})
}

// indent is where the name begins, after the arrow that folds it.
func (b branch) indent() float32 { return 18 + 10*float32(min(b.depth, 8)) }

func (sh *shelf) drawBranches(s *paint.Surface, hovered int) {
	sh.tree.Each(func(row int, r paint.Rect) {
		b, font, ink := sh.branches[row], nameFont(), sh.Theme.Text
		sh.Stripe(s, r, 0, b.scope == sh.scope, row == hovered)
		if b.depth == 0 {
			font = paint.Bold(font.Size)
		}
		if b.count == 0 {
			ink = sh.Theme.Dim
		}
		switch x, y := r.X+b.indent()-8, r.Center().Y; {
		case b.scope == favorites:
			drawHeart(s, paint.Pt(x, y), "♥", sh.Theme.Effect)
		case b.parent && b.unfolded:
			s.Polyline([]paint.Point{{X: x - 3, Y: y - 1.5}, {X: x, Y: y + 1.5}, {X: x + 3, Y: y - 1.5}}, 1.1, sh.Theme.Dim)
		case b.parent:
			s.Polyline([]paint.Point{{X: x - 1.5, Y: y - 3}, {X: x + 1.5, Y: y}, {X: x - 1.5, Y: y + 3}}, 1.1, sh.Theme.Dim)
		}
		taken := s.Text(strconv.Itoa(b.count), r.Inset(6, 0), kit.Font(), paint.Right, sh.Theme.Dim)
		s.Text(b.name, paint.R(r.X+b.indent(), r.Y, r.W-b.indent()-taken-10, r.H), font, paint.Left, ink)
	})
}

func (sh *shelf) drawFiles(s *paint.Surface, hovered int) {
	if len(sh.files) == 0 {
		title, hint := sh.whyEmpty()
		sh.Notice(s, sh.result.Rect, title, hint)
	}
	sh.result.Each(func(row int, r paint.Rect) {
		e, font := sh.entry(row), nameFont()
		sh.Stripe(s, r, row, row == sh.row && len(sh.picked) == 0 || sh.picked[e.Path], row == hovered)
		if row == sh.row {
			font = paint.Bold(font.Size)
		}
		columns := kit.Area{Rect: r.Inset(8, 0)}
		if sh.ofPatches() {
			heart := columns.CutLeft(heartWidth - 14).Center()
			if sh.Favorites.Has(e.Path) {
				drawHeart(s, heart, "♥", sh.Theme.Effect)
			} else if row == hovered {
				drawHeart(s, heart, "♡", sh.Theme.Dim)
			}
			s.Text(stars(sh.Marks.Of(e.Path).Rating), columns.CutRight(50), kit.SmallFont(), paint.Right, sh.Accent)
			s.Text(e.Author, columns.CutRight(0.2*r.W), kit.Font(), paint.Left, sh.Theme.Dim)
		} else {
			s.Text(file.Extension(e.Path), columns.CutRight(38), kit.Font(), paint.Left, sh.Theme.Dim)
		}
		category := e.Category[strings.LastIndexByte(e.Category, '/')+1:]
		s.Text(cmp.Or(category, e.Source), columns.CutRight(0.22*r.W), kit.Font(), paint.Left, sh.Theme.Dim)
		s.Text(e.Name, columns.Rect, font, paint.Left, sh.Theme.Text)
	})
}

func (sh *shelf) whyEmpty() (title, hint string) {
	switch {
	case sh.scope == favorites && sh.shown.query == "":
		return "No favourites yet", "Click a patch's heart, or press Space in the list."
	case sh.ear != nil && sh.matches > 0 && sh.Listening.Total > 0:
		return "Nothing yet", "The patches are still being heard."
	case sh.matches > 0:
		return "Nothing here matches", fmt.Sprintf("All has %d.", sh.matches)
	case sh.ScanStatus().Scanning:
		return "Nothing yet", "The folders are still being read."
	case sh.shown.query == "":
		return "No " + sh.noun, "The Folders menu adds a folder."
	}
	return "Nothing matches", "Every word must be found. OR finds either."
}

// statusLine counts the files on the left, and tells of the scan on the right.
func (sh *shelf) statusLine(r paint.Rect) {
	type look struct {
		listed, all, done, total, troubles int
		heard, unheard                     int
		corrected                          string
		scanning                           bool
	}
	w := sh.Add("status", r).Clicking(func(widget.Mods) { sh.showTroubles() }).Named("Files with a problem")
	w.Live = true
	w.View = widget.Show(func() look {
		status := sh.ScanStatus()
		l := look{listed: len(sh.files), all: sh.shown.Len(), scanning: status.Scanning, troubles: len(status.Unreadable)}
		l.corrected = sh.corrected
		if sh.ear != nil {
			l.heard, l.unheard = sh.Listening.Done, sh.Listening.Total
		}
		if status.Scanning {
			l.done, l.total = status.Done, status.Total
		} else if status.IndexProblem != nil {
			l.troubles++
		}
		return l
	}, func(s *paint.Surface, l look) {
		text, count := r.Inset(2, 0), fmt.Sprint(l.all, " ", sh.noun)
		if l.listed != l.all {
			count = fmt.Sprint(l.listed, " of ", count)
		}
		if l.corrected != "" {
			count += ", for “" + l.corrected + "”"
		}
		s.Text(count, text, kit.Font(), paint.Left, sh.Theme.Text)
		switch {
		case l.total > 0:
			progress(sh.Kit, s, text, fmt.Sprintf("Indexing %d of %d patches", l.done, l.total), float32(l.done)/float32(l.total))
		case l.scanning:
			s.Text("Looking for new files…", text, kit.Font(), paint.Right, sh.Theme.Dim)
		case l.unheard > 0:
			progress(sh.Kit, s, text, fmt.Sprintf("Listening to %d of %d patches", l.heard, l.unheard), float32(l.heard)/float32(l.unheard))
		case l.troubles > 0 && sh.ofPatches():
			s.Text(fmt.Sprint("Files with a problem: ", l.troubles, ". Click to see them."), text, kit.Font(), paint.Right, sh.Theme.Warning)
		}
	})
}

// progress paints a bar at the right of r, with a text before it.
func progress(k *kit.Kit, s *paint.Surface, r paint.Rect, text string, share float32) {
	area := kit.Area{Rect: r}
	bar := area.CutRight(120).Inset(0, (r.H-4)/2)
	s.Text(text, area.Rect, kit.Font(), paint.Right, k.Theme.Dim)
	s.FillRound(bar, 2, k.Theme.Track)
	bar.W = max(share*bar.W, bar.H)
	s.FillRound(bar, 2, k.Accent)
}

func (sh *shelf) showTroubles() {
	const most = 100
	status := sh.ScanStatus()
	var lines []string
	if status.IndexProblem != nil {
		lines = append(lines, status.IndexProblem.Error())
	}
	for _, err := range status.Unreadable[:min(len(status.Unreadable), most)] {
		lines = append(lines, err.Error())
	}
	if more := len(status.Unreadable) - most; more > 0 {
		lines = append(lines, fmt.Sprintf("… and %d more, which 'surgego patches' names.", more))
	}
	sh.UI.Ask("Files with a Problem", cmp.Or(strings.Join(lines, "\n"), "The last scan met none."), studio.Answer{Label: "Close"})
}
