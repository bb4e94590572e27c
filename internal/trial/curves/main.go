// Curves measures both receivers' error rates against SNR, and draws them in the file named.
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/scampweb/scampweb/internal/hf"
	"github.com/scampweb/scampweb/internal/plot"
	"github.com/scampweb/scampweb/internal/trial"
	"github.com/scampweb/scampweb/station"
)

const floor = 0.001

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: curves CHART.svg")
	}
	chart := plot.Chart{Title: "Mode fsk, simulated", XLabel: "SNR in 2500 Hz, dB", YLabel: "Characters wrong", Floor: floor}
	for _, c := range []struct {
		name  string
		first trial.Trial
		step  float64 // dB
	}{
		{"deep, steady", trial.Trial{SNR: -20}, 0.5},
		{"integer, steady", trial.Trial{Receiver: station.Integer, SNR: -15}, 0.5},
		{"deep, disturbed", trial.Trial{Path: hf.Disturbed, SNR: -17}, 1},
		{"integer, disturbed", trial.Trial{Receiver: station.Integer, Path: hf.Disturbed, SNR: -12}, 1},
	} {
		curve, err := measure(c.name, c.first, c.step)
		if err != nil {
			log.Fatal(err)
		}
		chart.Curves = append(chart.Curves, curve)
	}
	if err := chart.Save(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func measure(name string, t trial.Trial, step float64) (plot.Curve, error) {
	curve := plot.Curve{Name: name}
	for t.Overs, t.Seed = 60, 1; t.SNR <= 2; t.SNR += step {
		wrong, err := t.ErrorRate()
		if err != nil {
			return curve, err
		}
		fmt.Printf("%-18s %+5.1f dB %6.2f%%\n", name, t.SNR, 100*wrong)
		if curve.X, curve.Y = append(curve.X, t.SNR), append(curve.Y, wrong); wrong <= floor {
			break
		}
	}
	return curve, nil
}
