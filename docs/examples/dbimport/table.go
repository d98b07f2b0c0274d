package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
)

const blockSize = 256 << 10

// table is a CSV file that is read several times, and must be the same each time. Otherwise
// other rows would be stored under its checksum. So each block is checked before it is used.
type table struct {
	name     string
	file     io.ReaderAt
	rows     int                 // as a Summary counts them
	checksum string              // of the whole file
	blocks   [][sha256.Size]byte // the checksum of each block, of which the last is never full
}

// openTable reads a file of T through, so that a broken one is found before anything is
// stored. The file stays open until s ends.
func openTable[T any](ctx context.Context, s *result.Scope, open func(string) (fs.File, error), name string) *table {
	file := s.Try(open(name))
	s.Defer(file.Close)
	t := &table{name: name, file: file.(io.ReaderAt)}
	s.Check(t.takeChecksums())

	summary, err := csvfile.From[T](t.reader()).
		RejectViolations(0, func(traverse.Rejected[csvfile.Row]) error { return nil }).
		Each(ctx, func(T) error { return nil })
	if err != nil {
		s.Check(fmt.Errorf("%s: %w", name, err))
	}
	t.rows = summary.Next
	return t
}

func (t *table) takeChecksums() error {
	whole := sha256.New()
	buffer := make([]byte, blockSize)
	for {
		block, err := t.readBlock(len(t.blocks), buffer)
		if err != nil {
			return err
		}
		whole.Write(block)
		t.blocks = append(t.blocks, sha256.Sum256(block))
		if len(block) < blockSize {
			t.checksum = fmt.Sprintf("%x", whole.Sum(nil))
			return nil
		}
	}
}

func (t *table) readBlock(index int, buffer []byte) ([]byte, error) {
	n, err := t.file.ReadAt(buffer, int64(index)*blockSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	return buffer[:n], nil
}

// verify returns an error if the file has changed since it was opened.
func (t *table) verify() error {
	_, err := io.Copy(io.Discard, t.reader())
	return err
}

// reader reads the file from its start, and fails at a block that has changed.
func (t *table) reader() io.Reader {
	return &checkedReader{table: t, buffer: make([]byte, blockSize)}
}

type checkedReader struct {
	table  *table
	buffer []byte
	unread []byte // the rest of the block in buffer
	next   int    // the index of the block after it
}

func (r *checkedReader) Read(p []byte) (int, error) {
	for len(r.unread) == 0 {
		if r.next == len(r.table.blocks) {
			return 0, io.EOF
		}
		block, err := r.table.readBlock(r.next, r.buffer)
		if err != nil {
			return 0, err
		}
		if sha256.Sum256(block) != r.table.blocks[r.next] {
			return 0, fmt.Errorf("cannot go on, since a file has changed during this run: %s", r.table.name)
		}
		r.unread = block
		r.next++
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}
