package window

import "github.com/go-gl/glfw/v3.3/glfw"

// followHidden tells the front whether the window is minimised, with no editor showing in another. Asking is a trip to the display's
// server, so it is not done in every frame.
func (w *Window) followHidden() {
	const framesBetweenAsks = 10
	w.frames++
	if place, known := w.place.(glfwPlacement); known && w.frames%framesBetweenAsks == 0 {
		w.front.SetHidden(len(w.torn) == 0 && place.GetAttrib(glfw.Iconified) == glfw.True)
	}
}
