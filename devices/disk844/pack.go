package disk844

import "github.com/greenbar-sim/greenbar/machine/word"

// The geometry of an 881 pack, without its seven maintenance cylinders.
const (
	Cylinders       = 404
	Tracks          = 19 // in a cylinder
	trackSectors    = 24
	CylinderSectors = Tracks * trackSectors
	Sectors         = Cylinders * CylinderSectors // 184,224

	SectorWords = 64
	SectorBytes = 2 + SectorWords*word.BytesPerWord
)

// A Sector is what one read or write moves. The monitor's driver writes both
// control bytes as zero.
type Sector struct {
	Control [2]word.Byte
	Data    [SectorWords]word.Word
}

// A Pack is a drive's medium. Its sectors are numbered as by Address.Number,
// from 0 to Sectors-1. The *Sector is the caller's, and must not be kept.
type Pack interface {
	// Read fills s. A sector that was never written is all zero.
	Read(n int, s *Sector) error
	Write(n int, s *Sector) error
}

// An Address is the place of a sector on a pack.
type Address struct{ Cylinder, Track, Sector int }

// Locate returns the address of sector n, undoing Number.
func Locate(n int) Address {
	const half = CylinderSectors / 2
	i := n % CylinderSectors
	slot := i%half*2 + i/half
	return Address{n / CylinderSectors, slot / trackSectors, slot % trackSectors}
}

// Number counts sectors in the order of 2:1 interlace: in each cylinder the
// even sectors of every track, and then the odd ones.
func (a Address) Number() int {
	slot := a.Track*trackSectors + a.Sector
	return a.Cylinder*CylinderSectors + slot%2*(CylinderSectors/2) + slot/2
}
