// Package serve is the live page: a study's report, beside controls that run it again.
//
// It is one person's tool. A request carries only settings, as -set takes them,
// and what comes of those is held in memory.
package serve

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/plugin"
)

// Options are what the command line gave. No request can change them.
type Options struct {
	File          string
	Settings      []string // the page's own are laid over these
	Only, Workers int
	Version       string

	// Plugins defines the user's plug-ins. Each run has its own processes, as a cancelled one may leave them out of step.
	Plugins func() ([]*plugin.Plugin, error)
	// Command is the shell command that runs the study with the page's settings.
	Command func(settings []string) string
	// Message is what that command would say of an error.
	Message func(settings []string, err error) string
}

// A Server serves the live page of one scenario.
type Server struct {
	Options
	start   *loaded // the study as the command line gave it
	queue   queue
	archive archive
}

// New loads the scenario, and fails as the command would if it is bad. It asks these plug-ins for their terms, and keeps none.
func New(options Options, plugins []*plugin.Plugin) (*Server, error) {
	if info, err := os.Stat(options.File); err == nil && !info.IsDir() && !input.IsPlain(info.Mode()) {
		return nil, input.Bad(fmt.Errorf("%s: -serve reads the scenario for every run, and a pipe can be read only once; save it as a file", options.File))
	}
	s := &Server{Options: options, queue: newQueue()}
	var err error
	s.start, err = s.load(nil, plugins)
	return s, err
}

// Notes are what the user should hear of how the scenario was read. The page shows only those that its changes add.
func (s *Server) Notes() []string { return s.start.Notes }

// ParseAddress reads HOST:PORT, and refuses any host that another machine could reach. It looks up no name.
func ParseAddress(text string) (netip.AddrPort, error) {
	host, digits, splitErr := net.SplitHostPort(text)
	port, portErr := strconv.ParseUint(digits, 10, 16)
	if splitErr != nil || portErr != nil {
		return netip.AddrPort{}, errors.New("write an address and a port, such as 127.0.0.1:8080; port 0 picks a free one")
	}
	if strings.EqualFold(host, "localhost") {
		host = "127.0.0.1"
	}
	ip, err := netip.ParseAddr(host)
	if err != nil || !ip.IsLoopback() || ip.Zone() != "" {
		return netip.AddrPort{}, fmt.Errorf("the page has no password, so it listens on loopback only; write 127.0.0.1:%d", port)
	}
	return netip.AddrPortFrom(ip.Unmap(), uint16(port)), nil
}

// Listen opens an address from ParseAddress.
func Listen(address netip.AddrPort) (net.Listener, error) {
	listener, err := net.ListenTCP("tcp", net.TCPAddrFromAddrPort(address))
	if err != nil {
		if cause, ok := errors.AsType[*os.SyscallError](err); ok {
			err = cause.Err
		}
		return nil, input.Bad(fmt.Errorf("-serve %s: %w; give another port, or 0 to pick a free one", address, err))
	}
	return listener, nil
}

// Serve answers requests until ctx is cancelled, which is no error. It closes the listener.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	ctx, cancel := context.WithCancel(ctx)
	server := &http.Server{
		Handler:           guard(listener.Addr().String(), s.routes()),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 10 * time.Second,
		IdleTimeout:       time.Minute,
		MaxHeaderBytes:    maxRequest,
	}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	err := server.Serve(listener)
	cancel()
	s.queue.drain()
	if errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}
