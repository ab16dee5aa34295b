package nodesize

import (
	"embed"
	"math"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

//go:generate go run ./fontmetrics
//go:embed metrics
var metrics embed.FS

const (
	unitsPerEm     = 2048
	pixelsPerPoint = 96.0 / 72 // Graphviz sets text at 96 dpi, each advance a whole number of pixels
	firstRare      = 0x460     // where the table of a face ends and the one for all faces starts
	pastRare       = 0x2800
	spacesPerTab   = 8
)

// face is a table of advance widths, read on first use.
type face struct {
	file     string
	once     sync.Once
	advances []uint16
	// kerning has the pairs that move apart. Pairs that move together are
	// left out, which errs on the safe side.
	kerning *[utf8.RuneSelf][utf8.RuneSelf]uint8
}

var (
	serif, serifBold = face{file: "serif"}, face{file: "serif-bold"}
	sans, sansBold   = face{file: "sans"}, face{file: "sans-bold"}
	arial, arialBold = face{file: "arial"}, face{file: "arial-bold"}
	mono, book, rare = face{file: "mono"}, face{file: "book"}, face{file: "rare"}
)

func (f *face) load() {
	table, _ := metrics.ReadFile("metrics/" + f.file + ".txt")
	advances, pairs, _ := strings.Cut(string(table), "\n\n")
	for word := range strings.FieldsSeq(advances) {
		advance, _ := strconv.Atoi(word)
		f.advances = append(f.advances, uint16(advance))
	}
	f.kerning = new([utf8.RuneSelf][utf8.RuneSelf]uint8)
	for line := range strings.Lines(pairs) {
		extra, _ := strconv.Atoi(strings.TrimSpace(line[2:]))
		f.kerning[line[0]][line[1]] = uint8(min(extra, math.MaxUint8))
	}
}

// pixels returns the width of a line whose em is so many pixels.
func (f *face) pixels(line string, em float64) float64 {
	f.once.Do(f.load)
	scale, width, previous := em/unitsPerEm, 0.0, rune(0)
	for _, r := range line {
		switch {
		case r == '\t':
			stop := float64(spacesPerTab * math.Ceil(float64(f.advances[0])*scale))
			// a tab that would be narrower than a space goes one stop further
			width += stop + float64(stop/spacesPerTab)
		case r < ' ':
			if r != '\r' {
				width += untabled(r, em)
			}
		case r < firstRare:
			width += math.Floor(float64(float64(f.advances[r-' '])*scale) + roundUpFrom)
		default:
			width += untabled(r, em)
		}
		if r|previous < utf8.RuneSelf && f.kerning[previous][r] > 0 {
			width += math.Ceil(float64(f.kerning[previous][r]) * scale)
		}
		previous = r
	}
	return width
}

// roundUpFrom is a little over a half, since the font's own arithmetic may round a near tie either way.
const roundUpFrom = 0.52

// untabled returns the advance in pixels of a character that comes from whatever font has it.
func untabled(r rune, em float64) float64 {
	const (
		missingEms, missingPixels = 1.05, 17 // the box of hex digits that stands for a missing glyph
		pictureEms                = 1.4
	)
	switch {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case r >= firstRare && r < pastRare:
		rare.once.Do(rare.load)
		return math.Ceil(float64(rare.advances[r-firstRare]) * em / unitsPerEm)
	case r > 0xFFFF:
		return math.Ceil(pictureEms * em)
	case r >= 0x3000 && r < 0xA000, r >= 0xFF00 && r < 0xFFA0: // Chinese, Japanese and full-width forms
		return math.Ceil(em)
	default:
		return max(math.Ceil(missingEms*em), missingPixels)
	}
}

// family says which faces a font name may come out in.
type family uint8

const (
	serifFamily      family = iota // Graphviz's default: DejaVu Serif, or something narrower
	sansFamily                     // DejaVu Sans, which also stands in for any missing font
	arialFamily                    // Arial's widths where the machine has them, else DejaVu Sans
	monoFamily                     // 0.6 em everywhere
	typewriterFamily               // a monospaced font where the machine has it, else DejaVu Sans
	bookFamily                     // one of the wide PostScript fonts, else DejaVu
)

// font is what decides the size of a run of text.
type font struct {
	family  family
	bold    bool
	leading leading
	size    float64
}

const (
	defaultFontSize = 14
	minFontSize     = 1
	maxFontSize     = 1e4
)

func newFont(name, size string) font {
	f := font{size: number(size, defaultFontSize, minFontSize, maxFontSize)}
	if name != "" {
		f.family, f.bold = classify(name)
	}
	return f
}

func (f font) with(l leading) font {
	f.leading = l
	return f
}

// classify reads a PostScript name, a Pango description or a list of families.
func classify(name string) (kind family, bold bool) {
	switch name { // the commonest, without the cost of a search
	case "Times-Roman":
		return serifFamily, false
	case "Helvetica":
		return sansFamily, false
	case "Arial":
		return arialFamily, false
	}
	name = strings.ToLower(name)
	has := func(words ...string) bool {
		for _, word := range words {
			if strings.Contains(name, word) {
				return true
			}
		}
		return false
	}
	bold = has("bold", "black", "heavy", "demi")
	switch {
	case has("courier", "monospace", "dejavu sans mono"):
		return monoFamily, bold
	case has("mono", "consol", "menlo", "monaco", "code", "typewriter", "fixed", "terminal"):
		return typewriterFamily, bold
	case has("bookman", "century", "schoolbook", "palatino", "p052", "c059", "avant", "urw", "symbol", "dingbats"):
		return bookFamily, bold
	case has("dejavu sans", "vera sans", "verdana", "helvetica-") || name == "sans" || name == "sans-serif":
		return sansFamily, bold
	case has("sans", "arial", "helvetica", "new roman"): // Pango takes "Roman" for a style and finds no "Times New"
		return arialFamily, bold
	case has("times", "serif", "georgia", "garamond", "cambria", "roman", "schlbk", "chancery"):
		return serifFamily, bold
	default:
		return arialFamily, bold
	}
}

// width returns the width of a line in the widest face that the font may come out in.
func (f font) width(line string) float64 {
	plain, withSerifs, likeArial := &sans, &serif, &arial
	if f.bold {
		plain, withSerifs, likeArial = &sansBold, &serifBold, &arialBold
	}
	em := f.size * pixelsPerPoint
	var pixels float64
	switch f.family {
	case serifFamily:
		pixels = withSerifs.pixels(line, em)
	case sansFamily:
		pixels = plain.pixels(line, em)
	case arialFamily:
		pixels = max(plain.pixels(line, em), likeArial.pixels(line, em))
	case monoFamily:
		pixels = mono.pixels(line, em)
	case typewriterFamily:
		pixels = max(plain.pixels(line, em), mono.pixels(line, em))
	case bookFamily:
		pixels = max(plain.pixels(line, em), withSerifs.pixels(line, em), book.pixels(line, em))
	}
	return math.Floor(pixels*0.75) + 1
}

// height returns the height of a line with text in it.
func (f font) height() float64 { return f.leading.height(f.size) }

// blankHeight returns the height of an empty line.
func (f font) blankHeight() float64 { return math.Floor(blankLeading * f.size) }

const blankLeading = 1.2
