package planarity

import "gvlayout/internal/graphs"

// Faces numbers the faces of an embedding as it was when they were traced. Each
// component has faces of its own; an isolated node has none.
type Faces struct {
	Of    []int // the face on the left of each dart
	First []int // a dart of each face
	Size  []int // the number of darts of each face
}

// Len returns the number of faces.
func (f Faces) Len() int { return len(f.First) }

// Faces traces all faces in linear time.
func (m *Embedding) Faces() Faces {
	usual := max(1, m.Edges()-m.Nodes()+2) // Euler's formula, for a connected graph
	faces := Faces{graphs.Filled(m.Darts(), None), make([]int, 0, usual), make([]int, 0, usual)}
	for start := range faces.Of {
		if faces.Of[start] != None {
			continue
		}
		size := 0
		for d := range m.Boundary(start) {
			faces.Of[d] = faces.Len()
			size++
		}
		faces.First, faces.Size = append(faces.First, start), append(faces.Size, size)
	}
	return faces
}

// DualTree searches the faces breadth first from that of a dart. It returns, for
// each other face in turn, its dart across which the search came in.
func (m *Embedding) DualTree(faces Faces, start int) []int {
	reached := make([]bool, faces.Len())
	reached[faces.Of[start]] = true
	entries := append(make([]int, 0, faces.Len()), start)
	for i := 0; i < len(entries); i++ {
		for d := range m.Boundary(entries[i]) {
			if beyond := faces.Of[d^1]; !reached[beyond] {
				reached[beyond], entries = true, append(entries, d^1)
			}
		}
	}
	return entries[1:]
}

// IsPlanar reports whether the rotations can be drawn without crossings, by
// Euler's formula.
func (m *Embedding) IsPlanar() bool {
	sets := graphs.NewSets(m.Nodes())
	treeEdges := 0
	for d := 0; d < m.Darts(); d += 2 {
		if sets.Join(m.Tail(d), m.Head(d)) {
			treeEdges++
		}
	}
	components := 0
	for v, d := range m.first {
		if d != None && sets.Find(v) == v {
			components++
		}
	}
	return m.Faces().Len() == m.Edges()-treeEdges+components
}
