package rig

// An editor sorts what is typed into text, which goes out at once, and commands: lines that
// start with a slash.
type editor struct {
	state   editorState
	waiting bool // the entered command is known to wait for the over to end
	afterCR bool
	open    bool  // text has been queued since the last line end
	column  uint8 // characters that a backspace can take back
	command [maxCommand]byte
	at      uint8 // how far the command has been read
}

const maxCommand = 20

type editorState uint8

const (
	inText editorState = iota
	inCommand
	entered // a command waits to run
)

func (e *editor) reset() { e.state, e.waiting, e.open, e.column = inText, false, false, 0 }

func (e *editor) advance() {
	if e.column < 255 {
		e.column++
	}
}

// edit takes a typed byte. The text queue must have room for one.
func (r *Rig) edit(c byte) {
	e := &r.editor
	secondHalf := e.afterCR && c == '\n'
	e.afterCR = c == '\r'
	switch c {
	case '\r':
		c = '\n'
	case '\t':
		c = ' '
	case 0x7F:
		c = '\b'
	}
	if secondHalf || c < ' ' && c != '\n' && c != '\b' {
		return
	}
	if r.tuner.on {
		r.tuner.on = false
		r.screen.freshLine()
	}
	if e.state == inCommand {
		r.editCommand(c)
	} else {
		r.editText(c)
	}
}

func (r *Rig) editText(c byte) {
	e := &r.editor
	switch {
	case c == '/' && e.column == 0:
		e.state = inCommand
		r.screen.freshLine()
		r.screen.put(c)
		if e.open { // all rubbed out: the over must still end, or a setting would wait for ever
			r.queueText('\n')
		}
		return
	case c == '\b' && e.column == 0:
		return
	case c == '\b':
		e.column--
	case c == '\n':
		e.column = 0
	case c&0xC0 != 0x80: // not the tail of a UTF-8 character
		e.advance()
	}
	if !e.open && c != '\n' {
		r.screen.freshLine()
	}
	r.screen.put(c)
	r.queueText(c)
}

//go:noinline
func (r *Rig) queueText(c byte) {
	r.sender.text.put(c)
	r.editor.open = c != '\n'
}

func (r *Rig) editCommand(c byte) {
	e := &r.editor
	switch {
	case c == '/' && e.column == 0: // the first slash is on the screen already
		e.state, e.column = inText, 1
		r.queueText(c)
		return
	case c == '\n':
		e.state = entered
	case c == '\b' && e.column == 0:
		e.state = inText
	case c == '\b':
		e.column--
	default:
		if e.column < maxCommand {
			e.command[e.column] = c
		}
		e.advance()
	}
	r.screen.put(c)
}
