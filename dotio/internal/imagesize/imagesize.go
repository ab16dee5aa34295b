// Package imagesize reads the dimensions of an image from the start of its file.
package imagesize

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"strconv"
	"strings"
)

var (
	errFormat = errors.New("not PNG, JPEG, GIF, WebP or SVG")
	errHeader = errors.New("its header gives no size")
)

// Read returns the width and height that Graphviz finds: in pixels, or for SVG in points.
func Read(file io.Reader) (image.Point, error) {
	const longestHeader = 4 << 20 // a JPEG may start with previews and profiles
	input := bufio.NewReader(io.LimitReader(file, longestHeader))
	start, _ := input.Peek(32) // a shorter file fails below
	var decode func(io.Reader) (image.Config, error)
	switch magic := string(start); {
	case strings.HasPrefix(magic, "\x89PNG"):
		decode = png.DecodeConfig
	case strings.HasPrefix(magic, "\xff\xd8"):
		decode = jpeg.DecodeConfig
	case strings.HasPrefix(magic, "GIF8"):
		decode = gif.DecodeConfig
	case strings.HasPrefix(magic, "RIFF") && len(magic) >= 30 && magic[8:12] == "WEBP":
		return webP(start)
	case bytes.HasPrefix(bytes.TrimLeft(start, "\ufeff \t\r\n"), []byte("<")):
		return svg(input)
	default:
		return image.Point{}, errFormat
	}
	config, err := decode(input)
	if err != nil {
		return image.Point{}, errHeader
	}
	return image.Pt(config.Width, config.Height), nil
}

// webP reads the first chunk, which is of a lossy, a lossless or an extended file.
func webP(header []byte) (image.Point, error) {
	const bits14, bits24 = 1<<14 - 1, 1<<24 - 1
	word := func(at int) uint32 { return binary.LittleEndian.Uint32(header[at:]) }
	switch string(header[12:16]) {
	case "VP8 ":
		return image.Pt(int(word(26)&bits14), int(word(26)>>16&bits14)), nil
	case "VP8L":
		return image.Pt(int(word(21)&bits14)+1, int(word(21)>>14&bits14)+1), nil
	case "VP8X":
		return image.Pt(int(word(24)&bits24)+1, int(word(26)>>8)+1), nil
	}
	return image.Point{}, errHeader
}

// svg reads the root element's width and height, or else its viewBox.
func svg(input io.Reader) (image.Point, error) {
	decoder := xml.NewDecoder(input)
	decoder.Strict = false
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	for {
		token, err := decoder.RawToken()
		root, found := token.(xml.StartElement)
		if err != nil || found && root.Name.Local != "svg" {
			return image.Point{}, errFormat
		}
		if found {
			return svgSize(root.Attr)
		}
	}
}

func svgSize(attrs []xml.Attr) (image.Point, error) {
	var given, view image.Point
	for _, attr := range attrs {
		switch attr.Name.Local {
		case "width":
			given.X = points(attr.Value)
		case "height":
			given.Y = points(attr.Value)
		case "viewBox":
			if numbers := strings.Fields(strings.ReplaceAll(attr.Value, ",", " ")); len(numbers) == 4 {
				view = image.Pt(points(numbers[2]), points(numbers[3]))
			}
		}
	}
	for _, size := range []image.Point{given, view} {
		if size.X > 0 && size.Y > 0 {
			return size, nil
		}
	}
	return image.Point{}, errHeader
}

var pointsPerUnit = map[string]float64{"": 1, "pt": 1, "px": 0.75, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}

// points converts a length such as "2in"; zero for a share of something else, or for no length.
func points(length string) int {
	const longest = 1 << 24
	length = strings.TrimSpace(length)
	digits := strings.TrimRight(length, "abcdefghijklmnopqrstuvwxyz%")
	number, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if err != nil || !(number > 0 && number < longest) {
		return 0
	}
	return int(min(math.Round(number*pointsPerUnit[length[len(digits):]]), longest))
}
