package force

import (
	"runtime"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
)

// BenchmarkMillionNodeGrid includes overlap removal, and reports all the memory taken from the system.
func BenchmarkMillionNodeGrid(b *testing.B) {
	g := model.NewGraph(1000*1000, generate.Grid(1000, 1000))
	for b.Loop() {
		draw(b, layoutForce, g)
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}

func BenchmarkAnnealedHundredNodes(b *testing.B) {
	g := model.NewGraph(100, generate.Planar(100, 0.2, generate.Seeded(1)))
	for b.Loop() {
		draw(b, layoutForce, g)
	}
}

func BenchmarkFRTenThousandNodes(b *testing.B) {
	g := model.NewGraph(10_000, generate.ErdosRenyi(10_000, 25_000, generate.Seeded(1)))
	for b.Loop() {
		draw(b, layoutFR, g, "overlap", "true")
	}
}
