package rows

import (
	"compress/gzip"
	"errors"
	"io"
	"sync"
	"sync/atomic"
)

// measureAfter is how much of a gzip is read before its size is in question.
const measureAfter = 4 << 20

// A source opens a stream from its start, as often as it is called.
type source func() (io.Reader, error)

// An unpacker holds a decompressor to a limit, and words its failures.
type unpacker struct {
	packed  io.Reader
	left    int64
	tooLong error
	err     error // the failure that it has met
}

func (u *unpacker) Read(p []byte) (int, error) {
	if u.err != nil {
		return 0, u.err
	}
	n, err := u.packed.Read(p)
	u.left -= int64(n)
	switch {
	case u.left < 0:
		u.err = u.tooLong
	case errors.Is(err, errTooLarge): // what holds it has run past
		u.err = err
	case err != nil && !errors.Is(err, io.EOF):
		u.err = errDamaged
	default:
		return n, err
	}
	return 0, u.err
}

// isDamaged reads on to the end, where the checksum is.
func (u *unpacker) isDamaged() bool {
	_, err := io.Copy(io.Discard, u)
	return errors.Is(err, errDamaged)
}

func gunzipped(packed source) source {
	return func() (io.Reader, error) {
		stream, err := packed()
		if err != nil {
			return nil, err
		}
		return gzip.NewReader(stream)
	}
}

// A measuredGzip fails as soon as it is known to be too long. A gzip declares no size that can be
// trusted, and short rows take a hundred times longer to parse than to unpack, so a second pass runs ahead.
type measuredGzip struct {
	io.Reader
	again       source
	read, limit int64

	ahead            sync.WaitGroup
	tooLong, stopped atomic.Bool
}

func (m *measuredGzip) Read(p []byte) (int, error) {
	if m.tooLong.Load() {
		return 0, errLongGzip
	}
	n, err := m.Reader.Read(p)
	if m.read < measureAfter && m.read+int64(n) >= measureAfter {
		m.ahead.Go(m.measure)
	}
	m.read += int64(n)
	return n, err
}

// measure leaves any other failure for the first pass to meet.
func (m *measuredGzip) measure() {
	stream, err := m.again()
	for size := int64(0); err == nil && !m.stopped.Load() && !m.tooLong.Load(); {
		var n int64
		n, err = io.CopyN(io.Discard, stream, 1<<20)
		size += n
		m.tooLong.Store(size > m.limit)
	}
}

func (m *measuredGzip) stop() error {
	m.stopped.Store(true)
	m.ahead.Wait()
	return nil
}
