package adif

import (
	"strconv"
	"unicode/utf16"
)

const (
	version   = "3.1.6"
	programID = "scampweb"
	lineEnd   = "\r\n"
)

// writeField counts characters, not bytes. A reader that counts the other way then only cuts
// an accented value short; the reverse would make it swallow the next tag.
func writeField(out *buffer, field Field) {
	length, spare := 0, 1
	for _, r := range field.Value {
		length += utf16.RuneLen(r)
		spare += utf16.RuneLen(r) - 1 // for a reader to which an emoji is one character
	}
	out.add("<", field.Name, ":", strconv.Itoa(length))
	if field.Type != "" {
		out.add(":", field.Type)
	}
	out.add(">", field.Value)
	for range spare {
		out.add(" ")
	}
}

func writeRecord(out *buffer, record Record) {
	for _, field := range record {
		writeField(out, field)
	}
	out.add("<EOR>" + lineEnd)
}

// definitions gathers the USERDEF lines of a header, one for each name.
type definitions struct {
	seen  map[string]bool
	lines buffer
}

func (d *definitions) collect(record Record) {
	for _, field := range record {
		if field.definition == nil || d.seen[field.Name] {
			continue
		}
		if d.seen == nil {
			d.seen = map[string]bool{}
		}
		d.seen[field.Name] = true
		name := "USERDEF" + strconv.Itoa(len(d.seen))
		writeField(&d.lines, Field{Name: name, Type: field.definition.Type, Value: field.definition.Value})
		d.lines.add(lineEnd)
	}
}
