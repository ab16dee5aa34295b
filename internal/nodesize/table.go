package nodesize

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gvlayout/internal/geom"
)

const (
	defaultBorder, defaultPadding, defaultSpacing = 1, 2, 2
	maxInset                                      = 255   // of borders, padding and spacing
	maxExtent                                     = 65535 // of sizes, spans and the number of columns
)

// frame is what tables and cells have in common.
type frame struct {
	tag    tag
	border int
	size   geom.Point
}

type table struct {
	frame
	cellBorder, padding, spacing int
	cells                        []cell
	freeFrom                     []int     // for each column, the first row that no cell covers
	columns, rows                []float64 // where each starts, spacing left out, and where the last ends
}

type cell struct {
	frame
	content     *content
	padding     int
	column, row extent
}

// extent is the run of columns or rows that a cell covers, and the length that it needs there.
type extent struct {
	from, to int
	length   float64
}

func (t tag) inset(name string, fallback int) int { return whole(t.attr(name), fallback, 0, maxInset) }

func newTable(opening tag) *table {
	border := opening.inset("border", defaultBorder)
	return &table{
		frame:      frame{tag: opening, border: border},
		cellBorder: opening.inset("cellborder", border),
		padding:    opening.inset("cellpadding", defaultPadding),
		spacing:    opening.inset("cellspacing", defaultSpacing),
	}
}

// addCell puts a cell in the first columns of its row that no cell from above covers.
func (t *table) addCell(opening tag, row int, inside *content) {
	span := func(name string) int { return whole(opening.attr(name), 1, 1, maxExtent) }
	width, column := span("colspan"), 0
	if last := len(t.cells) - 1; last >= 0 && t.cells[last].row.from == row {
		column = t.cells[last].column.to
	}
	for i := column; i < min(column+width, len(t.freeFrom)); i++ {
		if t.freeFrom[i] > row {
			column = i + 1
		}
	}
	column = min(column, maxExtent-width)
	added := cell{
		frame:   frame{tag: opening, border: opening.inset("border", t.cellBorder)},
		content: inside,
		padding: opening.inset("cellpadding", t.padding),
		column:  extent{from: column, to: column + width},
		row:     extent{from: row, to: row + span("rowspan")},
	}
	t.freeFrom = append(t.freeFrom, make([]int, max(0, added.column.to-len(t.freeFrom)))...)
	for i := column; i < added.column.to; i++ {
		t.freeFrom[i] = added.row.to
	}
	t.cells = append(t.cells, added)
}

// fit sets the size from what the contents need and what the tag asks for.
func (f *frame) fit(needed geom.Point) {
	given := geom.Pt(number(f.tag.attr("width"), 0, 0, maxExtent), number(f.tag.attr("height"), 0, 0, maxExtent))
	if f.fixed() && given.X > 0 && given.Y > 0 {
		needed = geom.Point{}
	}
	f.size = capped(larger(needed, given))
}

func (f *frame) fixed() bool { return strings.EqualFold(f.tag.attr("fixedsize"), "true") }

// within returns the part of a slot that the frame takes: all of it, unless its size is fixed.
func (f *frame) within(slot geom.Box) geom.Box {
	if !f.fixed() {
		return slot
	}
	center, spare := slot.Center(), slot.Size().Sub(f.size).Scale(0.5)
	switch strings.ToLower(f.tag.attr("align")) {
	case "left":
		center.X -= spare.X
	case "right":
		center.X += spare.X
	}
	switch strings.ToLower(f.tag.attr("valign")) {
	case "bottom":
		center.Y -= spare.Y
	case "top":
		center.Y += spare.Y
	}
	return geom.BoxAt(center, f.size)
}

func (f *frame) appendPort(fields []field, box geom.Box) []field {
	if name := f.tag.attr("port"); name != "" {
		return append(fields, field{name: name, box: box, cell: true})
	}
	return fields
}

func (t *table) measure() geom.Point {
	across, down := make([]extent, len(t.cells)), make([]extent, len(t.cells))
	rows := 0
	for i := range t.cells {
		c := &t.cells[i]
		inset := float64(2 * (c.border + c.padding))
		c.fit(c.content.measure().Add(geom.Pt(inset, inset)))
		c.column.length, c.row.length = c.size.X, c.size.Y
		across[i], down[i], rows = c.column, c.row, max(rows, c.row.to)
	}
	columns := len(t.freeFrom)
	if rows == 1 || columns == 1 {
		t.columns, t.rows = evenRules(across, columns, t.spacing), evenRules(down, rows, t.spacing)
	} else {
		t.columns, t.rows = tightRules(across, columns), tightRules(down, rows)
	}
	outer := func(rules []float64) float64 { return rules[len(rules)-1] + float64(len(rules)*t.spacing+2*t.border) }
	t.fit(geom.Pt(outer(t.columns), outer(t.rows)))
	return t.size
}

// evenRules divides each cell evenly among its columns, as Graphviz does in a table of one row or column.
func evenRules(extents []extent, count, spacing int) []float64 {
	rules := make([]float64, count+1)
	for _, e := range extents {
		span := e.to - e.from
		each := max(1, math.Floor((e.length-float64(spacing*(span-1)))/float64(span)))
		for i := e.from + 1; i <= e.to; i++ {
			rules[i] = max(rules[i], each)
		}
	}
	for i := range count {
		rules[i+1] += rules[i]
	}
	return rules
}

// tightRules returns the shortest spacing that holds every cell. A rule with
// room to move stands halfway between its earliest and latest place.
func tightRules(extents []extent, count int) []float64 {
	mirrored := make([]extent, len(extents))
	for i, e := range extents {
		mirrored[i] = extent{count - e.to, count - e.from, e.length}
	}
	rules, fromEnd := earliestRules(extents, count), earliestRules(mirrored, count)
	for i := range rules {
		rules[i] = (rules[i] + fromEnd[count] - fromEnd[count-i]) / 2
	}
	return rules
}

func earliestRules(extents []extent, count int) []float64 {
	slices.SortFunc(extents, func(a, b extent) int { return cmp.Compare(a.to, b.to) })
	rules := make([]float64, count+1)
	for i := 1; i <= count; i++ {
		rules[i] = rules[i-1]
		for ; len(extents) > 0 && extents[0].to == i; extents = extents[1:] {
			rules[i] = max(rules[i], rules[extents[0].from]+extents[0].length)
		}
	}
	return rules
}

func (t *table) appendFields(fields []field, slot geom.Box) []field {
	box := t.within(slot)
	fields = t.appendPort(fields, box)
	spare := larger(box.Size().Sub(t.size), geom.Point{})
	// offset returns how far a column or row starts from the table's edge.
	offset := func(rules []float64, i int, spare float64) float64 {
		return float64(t.border+(i+1)*t.spacing) + rules[i] + spare*float64(i)/float64(len(rules)-1)
	}
	gap := float64(t.spacing)
	for i := range t.cells {
		c := &t.cells[i]
		place := c.within(geom.Bounds(
			geom.Pt(box.Min.X+offset(t.columns, c.column.from, spare.X), box.Max.Y-offset(t.rows, c.row.from, spare.Y)),
			geom.Pt(box.Min.X+offset(t.columns, c.column.to, spare.X)-gap,
				box.Max.Y-offset(t.rows, c.row.to, spare.Y)+gap)))
		fields = c.content.appendFields(c.appendPort(fields, place), place.Grow(-float64(c.border+c.padding)))
	}
	return fields
}
