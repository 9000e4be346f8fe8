package menu

import (
	"fmt"

	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/patch"
)

func oscPorts(s *studio.Studio) []Item {
	now := s.OSC()
	otherIn, otherOut := now, now
	otherIn.In.On, otherOut.Out.On = !now.In.On, !now.Out.On
	return []Item{
		check(fmt.Sprintf("Receive on %s, Port %d", now.In.Address, now.In.Port), now.In.On, func() { s.ChangeOSC(otherIn) }),
		check(fmt.Sprintf("Send to %s, Port %d", now.Out.Address, now.Out.Port), now.Out.On, func() { s.ChangeOSC(otherOut) }),
		separator,
		action("Send All Parameters and Modulation", s.SendAllByOSC).If(now.Out.On),
		action("OSC Settings…", s.ShowOSCSettings), manualAt(s, "Manual: OSC", "osc.md"),
	}
}

// oscAddress shows a parameter's address while OSC is on.
func oscAddress(s *studio.Studio, id patch.ID) []Item {
	if ports := s.OSC(); id.Info().Address == "" || !ports.In.On && !ports.Out.On {
		return nil
	}
	return []Item{heading("OSC: " + id.Info().Address)}
}
