package force

import "gvlayout/internal/geom"

// packedBox is a box on a coarse grid, in four lanes of 16 bits: its least x and y, and then its
// greatest counted from the far side. One subtraction tests two boxes, and most of a search is such tests.
type packedBox uint64

const (
	lastCell = 1<<15 - 1
	laneTops = 0x8000_8000_8000_8000 // the top bit of each lane, which is free to catch a borrow
	allCells = 0x7fff_7fff_7fff_7fff
	nowhere  = laneTops // its least corner is beyond every cell, so it meets no box
)

// grid packs boxes. What lies beyond it counts as on its border, so boxes that meet are never missed.
type grid struct {
	origin   geom.Point
	perPoint float64 // cells
}

// gridAround returns a grid with room for a drawing to grow and move.
func gridAround(bounds geom.Box) grid {
	side := max(bounds.Size().X, bounds.Size().Y, 1)
	return grid{bounds.Grow(side).Min, lastCell / (3 * side)}
}

func (g *grid) cell(offset float64) packedBox {
	cell := offset * g.perPoint
	if cell >= lastCell {
		return lastCell
	} else if cell > 0 {
		return packedBox(int(cell))
	}
	return 0
}

func (g *grid) pack(box geom.Box) packedBox {
	low, high := box.Min.Sub(g.origin), box.Max.Sub(g.origin)
	return g.cell(low.X) | g.cell(low.Y)<<16 | (lastCell-g.cell(high.X))<<32 | (lastCell-g.cell(high.Y))<<48
}

func (b packedBox) union(c packedBox) packedBox {
	const lane = 0xffff
	return min(b&lane, c&lane) | min(b&(lane<<16), c&(lane<<16)) | min(b&(lane<<32), c&(lane<<32)) |
		min(b&(lane<<48), c&(lane<<48))
}

// probe is a packedBox with its halves exchanged and counted from the other side, ready to be tested against many.
type probe uint64

func (b packedBox) probe() probe { return probe((allCells - (b<<32 | b>>32)) | laneTops) }

// meets is true if the boxes meet, and may be if they nearly do.
func (p probe) meets(b packedBox) bool { return (uint64(p)-uint64(b))&laneTops == laneTops }

// sift writes the indices of the boxes that it meets to the start of room, which is as long as they are many.
func (p probe) sift(boxes []packedBox, room []int) []int {
	count := 0
	for i, box := range boxes {
		room[count] = i
		count += oneIf(p.meets(box))
	}
	return room[:count]
}
