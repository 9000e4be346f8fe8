package device

import (
	"errors"
	"time"

	"github.com/surgego/surgego/engine/device/mtsesp"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/patch/tuning"
)

// A tuning is passed on about once a buffer, and a master that is not there is looked for less often.
const (
	masterPollTime   = 5 * time.Millisecond
	masterSearchTime = 250 * time.Millisecond
)

// connectMTSESP starts to poll the MTS-ESP library, if it is installed.
func (d *Devices) connectMTSESP() {
	if path := mtsesp.Find(); path != "" {
		d.player.SetMaster(nil, player.MasterStatus{Installed: true})
		d.tasks.Go(func() { d.watchMTSESP(&mtsConnection{path: path}) })
	}
}

// ResetMTSESP makes the MTS-ESP library forget its master, for when that has crashed. It acts in the background.
func (d *Devices) ResetMTSESP() { nudge(d.resetMTS) }

func (d *Devices) watchMTSESP(c *mtsConnection) {
	defer c.close()
	timer := time.NewTimer(0)
	defer timer.Stop()
	for {
		select {
		case <-d.quit:
			return
		case <-d.resetMTS:
			if c.open() == nil {
				c.link.Reset()
			}
		case <-timer.C:
		}
		master, status := c.poll(d.Config(), d.player.Tuning())
		d.player.SetMaster(master, status)
		if status.Following || status.Leading {
			timer.Reset(masterPollTime)
		} else {
			timer.Reset(masterSearchTime)
		}
	}
}

// mtsConnection has the library loaded while the Config gives it a role. After a failure it tries
// again on reconnecting.
type mtsConnection struct {
	path string
	link *mtsesp.Link
	err  error
}

func (c *mtsConnection) open() error {
	if c.link == nil && c.err == nil {
		c.link, c.err = mtsesp.Open(c.path)
	}
	return c.err
}

func (c *mtsConnection) close() {
	if c.link != nil {
		c.link.Close()
	}
	c.link, c.err = nil, nil
}

// poll publishes the Player's own tuning, or returns a master's.
func (c *mtsConnection) poll(config Config, own *tuning.Tuning) (*tuning.Master, player.MasterStatus) {
	status := player.MasterStatus{Installed: true}
	if config.IgnoreMaster && !config.BeMaster {
		c.close()
		return nil, status
	}
	if err := c.open(); err != nil {
		status.Problem = "MTS-ESP is not used: " + err.Error() + "."
		return nil, status
	}
	status.CanReset = c.link.CanReset()
	if config.BeMaster {
		clients, err := c.link.Lead(own)
		status.Leading, status.Clients, status.Taken = err == nil, clients, errors.Is(err, mtsesp.ErrTaken)
		if err != nil {
			status.Problem = "surgego is not the MTS-ESP master: " + err.Error() + "."
		}
		return nil, status
	}
	master := c.link.Follow(config.MasterAtNoteOn)
	if master != nil {
		status.Following, status.Name = true, master.Name
	}
	return master, status
}
