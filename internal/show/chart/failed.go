package chart

import "gonum.org/v1/plot/vg"

// failedLabel stands where a point of a study failed.
const failedLabel = "failed"

// failedPlaces are where the series, which share their places, have failed samples.
func failedPlaces(all []Series) (places []float64) {
	for _, s := range all[:min(len(all), 1)] {
		for _, p := range s.Samples {
			if p.Failed {
				places = append(places, p.At)
			}
		}
	}
	return places
}

// markFailedAlong draws a dotted upright at each failed place on the x axis, and labels those that there is room for.
func (f Frame) markFailedAlong(all []Series) {
	dotted := Hairline(Grey)
	dotted.Dashes = []vg.Length{1, 2}
	width, taken := NotePen.Width(failedLabel), f.Min.X
	for _, at := range failedPlaces(all) {
		x := f.AtX(at)
		Stroke(f.Canvas, dotted, Polyline(XY(x, f.Min.Y+2*NotePen.Size), XY(x, f.Max.Y)))
		if start := max(min(x-width/2, f.Max.X-width), f.Min.X+TickLength); start > taken {
			NotePen.Write(f.Canvas, XY(start, f.Min.Y+NotePen.Size), Left, failedLabel)
			taken = start + width + Margin
		}
	}
}

// markFailedDown labels each failed place on a listAxis.
func (f Frame) markFailedDown(all []Series) {
	for _, at := range failedPlaces(all) {
		NotePen.Write(f.Canvas, XY(f.Center().X, f.AtY(at)), Centre, failedLabel)
	}
}
