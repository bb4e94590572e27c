package main

import (
	"bytes"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/scampweb/scampweb/station"
)

const (
	lineEndMark = " ↵ " // a line end inside an over
	eraseMark   = "⌫"   // takes back a character that has already left for a pipe or a file
)

// A linePrinter prints each over as one line. Overs that overlap wait their turn.
type linePrinter struct {
	out      *bytes.Buffer
	terminal bool
	overs    overs
	shown    int  // characters of the first over that are out
	started  bool // its line has begun
}

func (p *linePrinter) handle(event station.Event) {
	o := p.overs.apply(event)
	if o == p.overs.open[0] && len(o.text) < p.shown {
		p.shown--
		p.erase(o.erased)
	}
	for len(p.overs.open) > 0 && p.overs.open[0].ended {
		p.endLine()
	}
}

func (p *linePrinter) erase(r rune) {
	if p.terminal {
		p.out.WriteString(strings.Repeat("\b \b", uniseg.StringWidth(onOneLine(r))))
	} else {
		p.out.WriteString(eraseMark)
	}
}

// show keeps back trailing line ends: if the over ends there, the line's own end stands for them.
func (p *linePrinter) show() {
	if len(p.overs.open) == 0 {
		return
	}
	text := p.overs.open[0].text
	for len(text) > p.shown && text[len(text)-1] == '\n' {
		text = text[:len(text)-1]
	}
	for _, r := range text[p.shown:] {
		p.out.WriteString(onOneLine(r))
		p.started = true
	}
	p.shown = len(text)
}

func (p *linePrinter) endLine() {
	p.show()
	if p.started {
		p.out.WriteByte('\n')
	}
	p.overs.remove(p.overs.open[0])
	p.shown, p.started = 0, false
}

func (p *linePrinter) finish() {
	for len(p.overs.open) > 0 {
		p.endLine()
	}
}

func onOneLine(r rune) string {
	if r == '\n' {
		return lineEndMark
	}
	return string(r)
}
