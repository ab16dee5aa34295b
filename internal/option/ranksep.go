package option

import (
	"strings"

	"gvlayout/engines/model"
)

// RankSep declares ranksep as dot reads it, with an engine's own default and words.
func RankSep(usual, help string) model.Option {
	return model.Option{Name: "ranksep", Default: usual,
		Takes: `a number from 0 to 1000, "equally", or both`, Help: help}
}

// RankGap is what ranksep asks for.
type RankGap struct {
	Points  float64
	Given   bool // Points is the author's, not the default
	Equally bool // the middles of all ranks are equally far apart
}

// ReadRankSep reads an option made by RankSep. With an error it returns the default gap.
func ReadRankSep(declared model.Option, attrs model.Attrs) (RankGap, error) {
	attr, _ := attrs.Find(declared.Name)
	number, _, equally := strings.Cut(attr.Value, "equally")
	inches := model.Option{Name: declared.Name, Type: model.Number, Default: declared.Default, Max: 1000}
	plain := model.Attrs{{Name: declared.Name, Value: strings.Trim(number, " ,")}}
	gap := RankGap{Points(inches, plain), inches.IsSet(plain), equally}
	if inches.Check(plain) != nil {
		gap.Given = false
		return gap, attr.Origin.Errorf("%s=%q is not %s", declared.Name, attr.Value, declared.Takes)
	}
	return gap, nil
}
