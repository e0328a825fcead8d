package driver

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/devices/disk844"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A Disk is an 844 drive.
type Disk struct {
	Device *disk844.Drive
	queue  queue[diskRequest, *diskRequest]
}

// Read fills words from consecutive sectors, numbered as in disk844.Pack. The
// last sector may be taken in part. An error of the Pack is passed on, wrapped.
func (d *Disk) Read(x *task.Transfer, sector int, words []word.Word) {
	d.request(x, readDisk, sector, words)
}

// Write stores words in consecutive sectors, filling the last with zeros.
func (d *Disk) Write(x *task.Transfer, sector int, words []word.Word) {
	d.request(x, writeDisk, sector, words)
}

func (d *Disk) request(x *task.Transfer, r routine, sector int, words []word.Word) {
	if end := sector + sectorsFor(len(words)); sector < 0 || end > disk844.Sectors {
		x.Complete(fmt.Errorf("%s: sectors %d to %d are not on the pack", d.queue.port.name, sector, end-1))
		return
	}
	d.queue.push(x, diskRequest{d.Device, r, sector, words})
}

func sectorsFor(words int) int { return (words + disk844.SectorWords - 1) / disk844.SectorWords }

// A diskRequest is what is left of a run of sectors.
type diskRequest struct {
	drive   *disk844.Drive
	routine routine
	sector  int
	words   []word.Word
}

func (r *diskRequest) next(w *worker) (call, bool) {
	n := min(sectorsFor(min(len(r.words), bufferWords)), disk844.CylinderSectors-r.sector%disk844.CylinderSectors)
	if r.routine == writeDisk {
		buffer := w.buffer[:n*disk844.SectorWords]
		clear(buffer[copy(buffer, r.words):])
	}
	at := disk844.Locate(r.sector)
	address := join(w.port.unit, word.Byte(at.Cylinder), word.Byte(at.Track), word.Byte(at.Sector), 0)
	return call{routine: r.routine, count: n, more: address}, n > 0
}

func (r *diskRequest) answer(w *worker, reply reply) error {
	n := min(reply.count*disk844.SectorWords, len(r.words))
	if r.routine == readDisk {
		copy(r.words, w.buffer[:n])
	}
	r.sector, r.words = r.sector+reply.count, r.words[n:]
	if reply.status == 0 {
		return nil
	}
	cause := r.drive.Fault()
	if cause == nil {
		cause = fmt.Errorf("status %04o", reply.status)
	}
	return w.fail(fmt.Errorf("sector %d: %w", r.sector, cause))
}
