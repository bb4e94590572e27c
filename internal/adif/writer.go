package adif

import (
	"strconv"
	"strings"
	"unicode/utf16"
)

const (
	version   = "3.1.6"
	programID = "scampweb"
	lineEnd   = "\r\n"
)

// writeField counts characters, not bytes. A reader that counts the other way then only cuts
// an accented value short; the reverse would make it swallow the next tag.
func writeField(out *strings.Builder, field Field) {
	length, spare := 0, 1
	for _, r := range field.Value {
		length += utf16.RuneLen(r)
		spare += utf16.RuneLen(r) - 1 // for a reader to which an emoji is one character
	}
	out.WriteByte('<')
	out.WriteString(field.Name)
	out.WriteByte(':')
	out.WriteString(strconv.Itoa(length))
	if field.Type != "" {
		out.WriteByte(':')
		out.WriteString(field.Type)
	}
	out.WriteByte('>')
	out.WriteString(field.Value)
	for range spare {
		out.WriteByte(' ')
	}
}

func writeRecord(out *strings.Builder, record Record) {
	for _, field := range record {
		writeField(out, field)
	}
	out.WriteString("<EOR>" + lineEnd)
}

// definitions gathers the USERDEF lines of a header, one for each name.
type definitions struct {
	seen  map[string]bool
	lines strings.Builder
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
		d.lines.WriteString(lineEnd)
	}
}
