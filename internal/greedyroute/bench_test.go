package greedyroute

import (
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
)

// BenchmarkHyperbolic embeds a scale-free graph as large as the Internet's autonomous systems.
func BenchmarkHyperbolic(b *testing.B) {
	const nodes = 26_475
	g := model.NewGraph(nodes, generate.BarabasiAlbert(nodes, 2, generate.Seeded(1)))
	for b.Loop() {
		if _, err := Hyperbolic(b.Context(), g, graphs.Sequence(nodes), 1); err != nil {
			b.Fatal(err)
		}
	}
}
