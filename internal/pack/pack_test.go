package pack

import (
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func TestRectanglesAreApartAndClose(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := generate.Seeded(rapid.Uint64().Draw(t, "seed"))
		sizes, used := make([]geom.Point, rapid.IntRange(1, 80).Draw(t, "count")), 0.0
		for i := range sizes {
			sizes[i] = geom.Pt(20+100*random.Float64(), 20+100*random.Float64())
			used += sizes[i].X * sizes[i].Y
		}
		block, boxes := geom.EmptyBox(), []geom.Box(nil)
		for i, corner := range Rectangles(t.Context(), sizes) {
			box := geom.Box{Min: corner, Max: corner.Add(sizes[i])}
			for _, other := range boxes {
				if box.Shared(other) > 1e-6 {
					t.Fatalf("%v overlaps %v", box, other)
				}
			}
			block, boxes = block.Union(box), append(boxes, box)
		}
		if block.Min.Len() > 1e-9 || len(sizes) >= 20 && used < 0.7*block.Area() {
			t.Fatalf("%v of %v is used", used/block.Area(), block)
		}
	})
}
