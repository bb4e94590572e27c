package main

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// tidyLimit keeps Ctrl-C working when tidying up is stuck on a full pipe.
const tidyLimit = 2 * time.Second

// onInterrupt makes Ctrl-C, a hang-up or a request to terminate run tidy and end the
// program, until stop is called. After a signal, stop never returns.
func onInterrupt(tidy func()) (stop func()) {
	signals, finished := make(chan os.Signal, 1), make(chan struct{})
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	go func() {
		defer close(finished)
		if number, ok := (<-signals).(syscall.Signal); ok {
			exit := func() { os.Exit(128 + int(number)) }
			time.AfterFunc(tidyLimit, exit)
			tidy()
			exit()
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
		<-finished
	}
}
