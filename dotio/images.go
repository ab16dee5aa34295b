package dotio

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"gvlayout/dotio/internal/imagesize"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// images finds the sizes of the images that a graph names, each once.
type images struct {
	files   fs.FS
	folders []string // from imagepath
	dpi     float64

	lock   sync.Mutex
	sizes  map[string]model.Point
	faults map[string]error
}

func newImages(files fs.FS, graph model.Attrs) *images {
	const defaultDPI = 96
	dpi, ok := nonNegative(cmp.Or(graph.Get("dpi"), graph.Get("resolution")))
	if !ok || dpi < 1 {
		dpi = defaultDPI
	}
	return &images{files: files, folders: filepath.SplitList(graph.Get("imagepath")), dpi: dpi,
		sizes: map[string]model.Point{}, faults: map[string]error{}}
}

// size returns the size of an image in points; zero if it cannot be read.
func (m *images) size(name string) model.Point {
	m.lock.Lock()
	defer m.lock.Unlock()
	size, known := m.sizes[name]
	if !known {
		var err error
		if size, err = m.find(name); err != nil {
			m.faults[name] = err
		}
		m.sizes[name] = size
	}
	return size
}

func (m *images) find(name string) (size model.Point, err error) {
	switch {
	case m.files == nil:
		return size, errors.New("no file system was given for images")
	case strings.Contains(name, "://"):
		return size, errors.New("a URL is never fetched")
	case len(m.folders) == 0 || filepath.IsAbs(name):
		return m.read(path.Clean(name))
	}
	for _, folder := range m.folders {
		if size, err = m.read(path.Join(folder, name)); !errors.Is(err, fs.ErrNotExist) {
			break
		}
	}
	return size, err
}

func (m *images) read(name string) (model.Point, error) {
	// Opening a pipe or a device could block, or take something away from its reader.
	if info, err := fs.Stat(m.files, name); err != nil {
		return model.Point{}, err
	} else if !info.Mode().IsRegular() {
		return model.Point{}, errors.New("not a regular file")
	}
	file, err := m.files.Open(name)
	if err != nil {
		return model.Point{}, err
	}
	defer file.Close() //nolint:errcheck // only read
	pixels, err := imagesize.Read(file)
	points := func(length int) float64 { return math.Floor(float64(length) * option.PointsPerInch / m.dpi) }
	return geom.Pt(points(pixels.X), points(pixels.Y)), err
}

// warnOfImages names the first image that could not be read, and counts the others.
func (d *Document) warnOfImages(m *images) {
	if len(m.faults) == 0 {
		return
	}
	name := slices.Min(slices.Collect(maps.Keys(m.faults)))
	cause, others := m.faults[name], ""
	if pathError := new(fs.PathError); errors.As(cause, &pathError) {
		cause = pathError.Err
	}
	if len(m.faults) > 1 {
		others = fmt.Sprintf(" or for %d more", len(m.faults)-1)
	}
	d.warn(d.mentionOfImage(name), "image %q: %v; no room is left for it%s", name, cause, others)
}

func (d *Document) mentionOfImage(name string) model.Origin {
	for i := range d.script {
		for _, attr := range d.script[i].attrs {
			if attr.HTML && strings.Contains(attr.Value, name) ||
				attr.Value == name && (attr.Name == "image" || attr.Name == "shapefile") {
				return attr.Origin
			}
		}
	}
	return d.header.origin
}
