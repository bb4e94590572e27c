package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"golang.org/x/term"
)

// An input is a recording being read, with its progress bar.
type input struct {
	name string
	file *os.File
	live bool // a pipe or a device, which may keep us waiting
	bar  *progress
}

func openInput(path string) (*input, error) {
	in := &input{name: "standard input", file: os.Stdin}
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, fileError(path, err)
		}
		in.name, in.file = path, file
	}
	if isTerminal(in.file) {
		return nil, fmt.Errorf("%s is a terminal: pipe WAV audio into it, or name a file", in.name)
	}
	var size int64
	if info, err := in.file.Stat(); err == nil && info.Mode().IsRegular() {
		size = info.Size()
	} else {
		in.live = true
	}
	in.bar = newProgress("decoding", size)
	return in, nil
}

func (in *input) Read(p []byte) (int, error) {
	n, err := in.file.Read(p)
	in.bar.add(n)
	return n, err
}

func (in *input) close() { _ = in.file.Close() }

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// fileError gives the file as the user knows it and the cause, without the system call
// or the temporary name that met it.
func fileError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
