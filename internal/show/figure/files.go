package figure

import (
	"errors"
	"fmt"
	"runtime"
	"sync"

	"github.com/desim/desim/internal/show/chart"
)

// A File is a figure in one format.
type File struct {
	Name string
	Data []byte
}

// PNG renders the figure as pixels, which takes far longer than drawing it.
func (f Figure) PNG() ([]byte, error) { return chart.PNG(f.picture, f.standIns) }

// PDF renders the figure for a paper.
func (f Figure) PDF() ([]byte, error) { return chart.PDF(f.picture, f.standIns) }

// Files renders each figure in every format, several figures at a time.
func Files(figures []Figure) ([]File, error) {
	const mostAtOnce = 4 // a large figure's pixels take tens of megabytes
	formats := []struct {
		extension string
		render    func(Figure) ([]byte, error)
	}{
		{".svg", func(f Figure) ([]byte, error) { return f.SVG, nil }},
		{".png", Figure.PNG},
		{".pdf", Figure.PDF},
	}
	files, failures := make([]File, len(figures)*len(formats)), make([]error, len(figures))
	busy := make(chan struct{}, min(runtime.GOMAXPROCS(0), mostAtOnce))
	var all sync.WaitGroup
	for i, f := range figures {
		busy <- struct{}{}
		all.Go(func() {
			defer func() { <-busy }()
			for j, format := range formats {
				data, err := format.render(f)
				if err != nil {
					failures[i] = fmt.Errorf("cannot draw %s: %w", f.Name+format.extension, err)
				}
				files[i*len(formats)+j] = File{f.Name + format.extension, data}
			}
		})
	}
	all.Wait()
	return files, errors.Join(failures...)
}
