// Package plot draws the docs' error-rate charts, all in one style.
package plot

import (
	"image/color"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

// A Chart shows rates, on a logarithmic scale from Floor to 1, against a linear X.
type Chart struct {
	Title, XLabel, YLabel string
	Floor                 float64 // lower rates, zero among them, are drawn at the floor
	Curves                []Curve
}

// A Curve is one line of a chart.
type Curve struct {
	Name string
	X, Y []float64
}

// Save writes the chart in the format that the file's name ends with, such as .svg.
func (c Chart) Save(path string) error {
	p := gonum.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = c.Title, c.XLabel, c.YLabel
	p.Y.Scale, p.Y.Tick.Marker = gonum.LogScale{}, gonum.LogTicks{Prec: -1}
	p.Legend.Top = true
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 220}, color.Gray{Y: 220}
	p.Add(grid)
	for i, curve := range c.Curves {
		points := make(plotter.XYs, len(curve.X))
		for n := range points {
			points[n] = plotter.XY{X: curve.X[n], Y: max(curve.Y[n], c.Floor)}
		}
		line, marks, err := plotter.NewLinePoints(points)
		if err != nil {
			return err
		}
		ink := plotutil.DarkColors[i%len(plotutil.DarkColors)]
		line.Color, line.Width = ink, vg.Points(1.5)
		marks.Color, marks.Shape = ink, plotutil.Shape(i)
		p.Add(line, marks)
		p.Legend.Add(curve.Name, line, marks)
	}
	p.Y.Min, p.Y.Max = c.Floor, 1
	return p.Save(18*vg.Centimeter, 10*vg.Centimeter, path)
}
