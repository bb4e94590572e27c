// Scampweb builds the SCAMP modem's page and serves it.
//
//	go run . [-addr HOST:PORT]
//	go run . -dist
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/scampweb/scampweb/internal/sitebuild"
)

const usage = `Usage: go run . [-addr HOST:PORT]   serve the page, by default at ` + defaultAddr + `
       go run . -dist               write the page to build/site and build/site.zip, for a static host
`

const defaultAddr = "localhost:8080"

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "scampweb:", err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) error {
	flags := flag.NewFlagSet("scampweb", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	addr := flags.String("addr", defaultAddr, "")
	dist := flags.Bool("dist", false, "")
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(out, usage)
		return nil
	case err != nil:
		return err
	case flags.NArg() > 0:
		return fmt.Errorf("unexpected argument %q: see -help", flags.Arg(0))
	}
	site, err := sitebuild.Find(".")
	if err != nil {
		return err
	}
	fmt.Fprintln(out, "Building the modem...")
	if err := site.Compile(); err != nil {
		return err
	}
	if *dist {
		return site.Dist()
	}
	return serve(site, *addr, out)
}

func serve(site fs.FS, addr string, out io.Writer) error {
	listener, err := net.Listen("tcp", addr)
	if err != nil {
		return fmt.Errorf("%w: choose another address with -addr HOST:PORT", err)
	}
	fmt.Fprint(out, greeting(listener.Addr().(*net.TCPAddr)))
	server := http.Server{Handler: handler(site), ReadHeaderTimeout: 10 * time.Second}
	return server.Serve(listener)
}

func greeting(addr *net.TCPAddr) string {
	host := addr.String()
	if addr.IP.IsUnspecified() {
		host = fmt.Sprintf("localhost:%d", addr.Port)
	}
	text := "Open http://" + host + "/ in a browser. Ctrl-C stops the server.\n"
	if !addr.IP.IsLoopback() {
		text += "Browsers allow the microphone only on localhost or over HTTPS.\n"
	}
	return text
}

// handler has the browser check each file again, so that it never mixes two builds.
func handler(site fs.FS) http.Handler {
	files := http.FileServerFS(site)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-cache")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		files.ServeHTTP(w, r)
	})
}
