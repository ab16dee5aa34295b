package rectdual

import (
	"context"
	"errors"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/orthogonal"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
	"gvlayout/internal/planarity"
)

var (
	orthoFlow        = option.RankDir("the way directed edges run where that costs no bend")
	orthoConcentrate = model.Option{Name: "concentrate", Type: model.Flag, Default: "false",
		Help: "merge like edges that leave a node by the same side into one labelled trunk"}
	orthoEffort = option.Effort(100, "work spent on saving crossings, bends and area; 0 is a quick preview")
)

func orthoEngine() model.Engine {
	return model.Engine{
		Name:        "ortho",
		Summary:     "horizontal and vertical edges with few crossings and bends; keeps ports, labels and clusters",
		Options:     []model.Option{option.NodeSep, orthoFlow, orthoConcentrate, option.Start, orthoEffort, hint.Pin},
		Honors:      []string{"splines=ortho"},
		Recommended: true,
		Layout:      layoutOrtho,
		Clusters:    model.BoxesClusters,
		Multigraph:  true,
		MaxEdges:    50_000,
		Instead:     "onebend",
	}
}

// layoutOrtho reads the options. The stages are those of orthogonal.Draw.
func layoutOrtho(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	options := orthogonal.Options{
		Seed:        option.Seed(g),
		NodeGap:     option.Points(option.NodeSep, g.Attrs),
		Flow:        option.Flow(orthoFlow.Text(g.Attrs)),
		Concentrate: orthoConcentrate.Bool(g.Attrs),
		Effort:      orthoEffort.Float(g.Attrs),
	}
	if sheet, asked := page.Of(g); asked {
		options.Page = sheet.Size
	}
	drawing, err := orthogonal.Draw(ctx, g, options)
	if errors.Is(err, planarity.ErrTooManyCrossings) {
		return onDiagonal(g, options), nil
	} else if err != nil {
		return nil, err
	}
	const near, reason = 4, "there is no room for it there"
	drawing.Warnings = append(drawing.Warnings, strayWarnings(g, drawing, justMoved(g), near, reason)...)
	return drawing, nil
}

// onDiagonal is the family's last resort, for a graph that is too far from planar.
func onDiagonal(g *model.Graph, options orthogonal.Options) *model.Drawing {
	drawing := orthogonal.Staircase(g, options)
	drawing.Warnings = []string{"too many edges cross for a compact orthogonal drawing, " +
		"so the nodes are set on a diagonal; force may suit this graph better"}
	if hint.Strongest(g) != model.NoHint {
		orthogonal.MoveToHints(g, drawing)
	}
	return drawing
}
