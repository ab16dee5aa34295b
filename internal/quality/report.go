package quality

import (
	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

// Report has all the figures of a drawing. Its JSON form is promised to users.
type Report struct {
	Nodes             int      `json:"nodes"`
	Edges             int      `json:"edges"`
	Crossings         int      `json:"crossings"`
	CircularCrossings *int     `json:"circular_crossings,omitempty"`
	Overlaps          int      `json:"overlaps"`
	Through           int      `json:"through"`
	Occlusions        int      `json:"occlusions"`
	Intruders         int      `json:"intruders"`
	Bends             int      `json:"bends"`
	Slanted           int      `json:"slanted"`
	Area              float64  `json:"area"`
	Stress            float64  `json:"stress"`
	AngularResolution float64  `json:"angular_resolution"`
	Components        int      `json:"components"`
	Planar            bool     `json:"planar"`
	Bridges           int      `json:"bridges"`
	CutNodes          int      `json:"cut_nodes"`
	Detached          int      `json:"detached"`
	Backward          *int     `json:"backward,omitempty"`
	Astray            *int     `json:"astray,omitempty"`
	Scale             float64  `json:"scale"`
	LabelSize         float64  `json:"label_size"`
	Moved             *float64 `json:"moved,omitempty"`
}

// Report measures everything.
func (p *Picture) Report() Report {
	nodes, edges := len(p.pos), p.graph.Pairs()
	report := Report{Nodes: nodes, Edges: len(edges), Crossings: Count(p.Crossings), Overlaps: Count(p.Overlaps),
		Through: Count(p.Through), Intruders: Count(p.Intruders), Bends: p.Bends(), Slanted: p.Slanted(),
		Area: rounded(p.Area()), Stress: rounded(p.Stress()), AngularResolution: rounded(p.AngularResolution()),
		Bridges: len(p.Bridges()), CutNodes: len(p.CutNodes())}
	// Thin edges cover each other only where they cross, and crossings are much cheaper to find.
	if report.Occlusions = report.Crossings; p.HasWideEdges() {
		report.Occlusions = Count(p.Occlusions)
	}
	if count, applies := p.CircularCrossings(); applies {
		report.CircularCrossings = &count
	}
	report.Detached = len(p.Detached())
	report.Scale, report.LabelSize = rounded(p.Scale()), rounded(p.Scale()*p.FontSize())
	if p.graph.Directed {
		report.Backward = new(len(p.Backward()))
	}
	if astray, applies := p.Astray(); applies {
		report.Astray = new(len(astray))
	}
	if moved, known := p.Moved(); known > 0 {
		report.Moved = new(rounded(float64(len(moved)) / float64(known)))
	}
	simple, _ := graphs.Simplify(nodes, edges)
	report.Planar = planarity.IsPlanar(nodes, simple)
	_, report.Components = graphs.New(nodes, edges).Components()
	return report
}

func (p *Picture) blocks() graphs.Blocks { return graphs.New(len(p.pos), p.graph.Pairs()).Blocks() }

// Bridges returns the edges whose loss splits their component.
func (p *Picture) Bridges() (edges []int) {
	blocks := p.blocks()
	for e, block := range blocks.OfEdge {
		if block >= 0 && len(blocks.Edges[block]) == 1 {
			edges = append(edges, e)
		}
	}
	return edges
}

// CutNodes returns the nodes whose loss splits their component.
func (p *Picture) CutNodes() (nodes []int) {
	for v, cut := range p.blocks().Cut {
		if cut {
			nodes = append(nodes, v)
		}
	}
	return nodes
}
