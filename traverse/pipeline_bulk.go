package traverse

import (
	"context"
	"fmt"

	"github.com/otherwise/otherwise/result"
)

// Bulk is like [Pipeline.FlatMap], but calls f once for size values, or for one if size < 1.
// It is for looking up many rows in one query.
//
// f returns a Result for each value, in order. An error from f, or a wrong number of
// Results, ends the run as an [Abort] does. f runs on the caller's goroutine, so it may
// share a connection with the sink. It is never given an empty slice, and may keep its slice.
//
// Failed and filtered elements keep their place among the values, and wait with them. f gets
// fewer than size values only at the end, or when max(size, 1024) such elements are waiting. If the
// source or an earlier stage stops the run, the values before that point still go on.
func (p Pipeline[In, T]) Bulk[U any](size int, f func(context.Context, []T) ([]result.Result[U], error)) Pipeline[In, U] {
	return p.withFeed(func(r *run, at *origin[In], next receiver[U]) {
		b := &bulk[In, T, U]{run: r, at: at, next: next, f: f, size: size, capacity: initialCapacity(size)}
		p.feed(r, at, receiver[T]{b.addValue, bypass{b.addDrop, b.deliver, next.tolerates}})
		b.flush()
	})
}

// bulk is a Bulk stage in one run. It holds the values of the next call, and the drops that
// came after the first of them. It belongs to the caller's goroutine.
type bulk[In, T, U any] struct {
	run      *run
	at       *origin[In]
	next     receiver[U]
	f        func(context.Context, []T) ([]result.Result[U], error)
	size     int
	capacity int // for the next slice of values

	values  []T
	origins []origin[In] // one for each value
	drops   []waitingDrop[In]
	stopped bool // next wants nothing more
}

type waitingDrop[In any] struct {
	drop   drop
	origin origin[In]
	after  int // the position of the value before it
}

func (b *bulk[In, T, U]) addValue(v T) bool {
	if b.values == nil {
		b.values = make([]T, 0, b.capacity)
	}
	b.values, b.origins = append(b.values, v), append(b.origins, *b.at)
	return len(b.values) < b.size || b.flush()
}

func (b *bulk[In, T, U]) addDrop(d drop) bool {
	if len(b.values) == 0 {
		return b.next.dropped(d)
	}
	b.drops = append(b.drops, waitingDrop[In]{d, *b.at, len(b.values) - 1})
	return !d.endsRun(b.next.tolerates) && len(b.drops) < max(b.size, maxWaiting) || b.flush()
}

func (b *bulk[In, T, U]) deliver() bool {
	b.stopped = b.stopped || !b.next.deliver()
	return !b.stopped
}

// flush calls f, and hands on all that was waiting. It reports whether more is wanted.
func (b *bulk[In, T, U]) flush() bool {
	values, origins, drops := b.values, b.origins, b.drops
	b.values, b.origins, b.drops, b.capacity = nil, origins[:0], drops[:0], len(values)
	if len(values) == 0 || !b.isWanted() {
		return b.isWanted()
	}
	results, err := b.f(b.run.ctx, values)
	if err = bulkError(err, len(results), len(values)); err != nil {
		*b.at = origins[0]
		b.next.dropped(b.run.fail(b.at.index, err))
		b.stopped = true
	}
	// After a stop this goes on to the end, since the run must hear of every failure.
	for i, r := range results {
		*b.at = origins[min(i, len(origins)-1)]
		if v, err := r.Get(); err != nil {
			b.handOnDrop(b.run.fail(b.at.index, err))
		} else if b.isWanted() {
			b.stopped = !b.next.value(v)
		}
		for ; len(drops) > 0 && drops[0].after == i; drops = drops[1:] {
			*b.at = drops[0].origin
			b.handOnDrop(drops[0].drop)
		}
	}
	return !b.stopped
}

// bulkError returns the abort for a callback that has not given a Result for each value, or nil.
func bulkError(err error, results, values int) error {
	if err == nil && results != values {
		err = fmt.Errorf("traverse: a Bulk callback returned %d Results for %d values", results, values)
	}
	return Abort(err)
}

func (b *bulk[In, T, U]) isWanted() bool {
	b.stopped = b.stopped || !b.run.alive()
	return !b.stopped
}

func (b *bulk[In, T, U]) handOnDrop(d drop) {
	if b.isWanted() {
		b.stopped = !b.next.dropped(d)
	}
}
