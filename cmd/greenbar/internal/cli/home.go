package cli

import (
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/store/home"
)

// store returns where a site keeps its data: its part of the home, or with no
// home a scratch store that lasts for the session.
func (s *Session) store(site string) (st store.Store, err error) {
	if s.Flags.Home == "" {
		if s.stores[site] == nil {
			s.stores[site] = store.Scratch()
		}
		return s.stores[site], nil
	}
	if s.home == nil {
		if s.home, err = home.Open(s.Flags.Home); err != nil {
			return nil, err
		}
		s.closers = append(s.closers, s.home)
	}
	return s.home.Site(site), nil
}
