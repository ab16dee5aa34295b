package relax

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

const (
	// A bearing resists a turn with turnWeight, and beyond freeTurn radians with strayWeight more.
	turnWeight, freeTurn, strayWeight = 1.5, 0.55, 40
	// The walls stand at wallShare of the scene's extent, and push with wallStiffness.
	wallShare, wallStiffness = 0.85, 1.5
)

// Anchor ties a point to a place. Its strength is a multiple of the spring of a segment;
// if it is infinite, the point does not move at all.
type Anchor struct {
	At       geom.Point
	Strength float64
}

// Bearing wants one point at a distance from another, and in a unit direction unless that is zero.
type Bearing struct {
	From, To  int
	Direction geom.Point
	Length    float64
}

func (s *Scene) isFixed(v int) bool {
	return v < len(s.Anchors) && math.IsInf(s.Anchors[v].Strength, 1)
}

func (r *Relaxer) pullToAnchors() {
	for v, anchor := range r.Anchors {
		if way := anchor.At.Sub(r.Pos[v]); !r.isFixed(v) {
			r.forces[v].addSpring(way, anchor.Strength)
			r.energy += float64(anchor.Strength * way.Dot(way))
		}
	}
}

// strain returns by how much a bearing is too short and how far it must turn
// counter-clockwise, each with its weight. The second weight is for squared units.
func (b *Bearing) strain(s *Scene) (short, ofShort, turn, ofTurn float64) {
	span := s.Pos[b.To].Sub(s.Pos[b.From])
	short, ofShort = b.Length-span.Len(), min(1, s.Unit/b.Length*s.Unit/b.Length)
	if b.Direction != (geom.Point{}) {
		turn = portable.Atan2(span.Cross(b.Direction), span.Dot(b.Direction))
		// The weight falls again for a bearing that is lost, or it would drag its neighbours along.
		stray := max(0, math.Abs(turn)-freeTurn)
		ofTurn = turnWeight + float64(strayWeight*stray)/(1+float64(strayWeight*stray*stray*stray))
	}
	return short, ofShort, turn, ofTurn
}

func (r *Relaxer) holdBearings() {
	for i := range r.Bearings {
		b := &r.Bearings[i]
		short, ofShort, turn, ofTurn := b.strain(r.Scene)
		span := r.Pos[b.To].Sub(r.Pos[b.From])
		pull := span.Unit().Scale(short)
		r.forces[b.To].addSpring(pull, ofShort)
		r.forces[b.From].addSpring(pull.Scale(-1), ofShort)
		ofTurn *= r.Unit * r.Unit
		gradient := span.Perp().Scale(1 / (span.Dot(span) + 1))
		r.forces[b.To].addAlong(gradient, ofTurn*turn, ofTurn)
		r.forces[b.From].addAlong(gradient, -ofTurn*turn, ofTurn)
		r.energy += float64(ofShort*short*short) + float64(ofTurn*turn*turn)
	}
}

// pressToPage pushes the outermost points in, wherever they keep the scene from filling the page.
// The walls follow the scene, so they press but never crush.
func (r *Relaxer) pressToPage() {
	if r.Page == (geom.Point{}) {
		return
	}
	bounds := r.Bounds()
	excess := max(bounds.Size().X/r.Page.X, bounds.Size().Y/r.Page.Y)
	walls := geom.BoxAt(bounds.Center(), r.Page.Scale(max(1, float64(wallShare*excess))))
	for v, at := range r.Pos {
		box := geom.BoxAt(at, r.Shapes[v].Size)
		if way := max(0, walls.Min.X-box.Min.X) - max(0, box.Max.X-walls.Max.X); way != 0 {
			r.forces[v].addAlong(geom.Pt(1, 0), wallStiffness*way, wallStiffness)
		}
		if way := max(0, walls.Min.Y-box.Min.Y) - max(0, box.Max.Y-walls.Max.Y); way != 0 {
			r.forces[v].addAlong(geom.Pt(0, 1), wallStiffness*way, wallStiffness)
		}
	}
}
