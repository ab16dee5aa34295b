package finish

import (
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

func TestRigidRouteReachesAnInnerField(t *testing.T) {
	g := model.NewGraph(2, [][2]int{{0, 1}})
	g.Nodes[0].Shape = model.Shape{Size: geom.Pt(90, 90)}
	g.Edges[0].TailEnd = &model.End{Cluster: model.None,
		Port: &model.Port{Field: geom.BoxAt(model.Point{}, geom.Pt(30, 30))}}
	pos := []model.Point{{}, {X: 200}}
	d, err := Complete(t.Context(), g,
		&model.Drawing{Pos: pos, Routes: []model.Path{geom.Polyline(pos...)}, Rigid: true}, model.IgnoresClusters)
	if err != nil {
		t.Fatal(err)
	}
	if start := d.Routes[0][0]; start.Dist(geom.Pt(15, 0)) > 0.1 {
		t.Errorf("the route starts at %v, not on the field's border", start)
	}
}
