package traverse

import (
	"context"
	"fmt"

	"github.com/otherwise/otherwise/result"
)

// Bulk is [Pipeline.FlatMap] with one call of f for size values, or for one if size < 1.
// It is for looking up many rows in one query.
//
// f returns a Result for each value, in order. An error from f, or a wrong number of
// Results, ends the run as an [Abort] does. f runs on the caller's goroutine, so it may
// share a connection with the sink. It is never given an empty slice, and may keep its slice.
//
// Failed and filtered elements keep their place among the values. At most size of them wait,
// or about a thousand if that is more. Only that bound, or the end, makes a call short. If the
// source or an earlier stage stops the run, the values before that point still go on.
func (p Pipeline[In, T]) Bulk[U any](size int, f func(context.Context, []T) ([]result.Result[U], error)) Pipeline[In, U] {
	return p.withFeed(func(r *run[In], next receiver[U]) {
		b := &bulk[In, T, U]{run: r, next: next, f: f, size: size, capacity: initialCapacity(size), index: p.start.Next}
		p.feed(r, receiver[T]{b.addValue, bypass{b.addDrop, b.deliver, next.tolerates}})
		b.flush()
	})
}

// bulk is a Bulk stage in one run. It holds the values of the next call, and the drops that
// came after the first of them. It belongs to the caller's goroutine.
type bulk[In, T, U any] struct {
	run      *run[In]
	next     receiver[U]
	f        func(context.Context, []T) ([]result.Result[U], error)
	size     int
	capacity int // for the next slice of values

	values  []T
	inputs  []In // one for each value
	drops   []waitingDrop[In]
	index   int  // of the next element to go on
	stopped bool // next wants nothing more
}

type waitingDrop[In any] struct {
	drop
	input In
	after int // the index of the value before it
}

func (b *bulk[In, T, U]) addValue(v T) bool {
	if b.values == nil {
		b.values = make([]T, 0, b.capacity)
	}
	b.values, b.inputs = append(b.values, v), append(b.inputs, b.run.input)
	return len(b.values) < b.size || b.flush()
}

func (b *bulk[In, T, U]) addDrop(d drop) bool {
	if len(b.values) == 0 {
		b.index++
		return b.next.dropped(d)
	}
	b.drops = append(b.drops, waitingDrop[In]{d, b.run.input, len(b.values) - 1})
	return !b.next.endsRun(d) && len(b.drops) < max(b.size, maxWaiting) || b.flush()
}

func (b *bulk[In, T, U]) deliver() bool {
	b.stopped = b.stopped || !b.next.deliver()
	return !b.stopped
}

// flush calls f, and hands on all that was waiting. It reports whether more is wanted.
func (b *bulk[In, T, U]) flush() bool {
	values, inputs, drops := b.values, b.inputs, b.drops
	b.values, b.inputs, b.drops, b.capacity = nil, inputs[:0], drops[:0], len(values)
	var results []result.Result[U]
	if b.isWanted() && len(values) > 0 {
		results = b.call(values)
	}
	// After a stop this goes on to the end, only to find the failed undos.
	for i := range max(len(values), len(results)) {
		if i < len(inputs) {
			b.run.input = inputs[i]
		}
		if i < len(results) {
			b.handOn(results[i])
		}
		b.index++
		for ; len(drops) > 0 && drops[0].after == i; drops = drops[1:] {
			b.run.input = drops[0].input
			b.handOnDrop(drops[0].drop)
			b.index++
		}
	}
	return !b.stopped
}

func (b *bulk[In, T, U]) isWanted() bool {
	b.stopped = b.stopped || !b.run.alive()
	return !b.stopped
}

// call returns what f does. Unless that is a Result for each value, it stops the run.
func (b *bulk[In, T, U]) call(values []T) []result.Result[U] {
	results, err := b.f(b.run.ctx, values)
	if err == nil && len(results) != len(values) {
		err = fmt.Errorf("traverse: a Bulk callback returned %d Results for %d values", len(results), len(values))
	}
	if err != nil {
		b.next.dropped(drop{why: aborted, err: Abort(err)}) // in the place of the first value
		b.stopped = true
	}
	return results
}

func (b *bulk[In, T, U]) handOn(r result.Result[U]) {
	if v, err := r.Get(); err != nil {
		b.handOnDrop(dropFor(err))
	} else if b.isWanted() {
		b.stopped = !b.next.value(v)
	}
}

func (b *bulk[In, T, U]) handOnDrop(d drop) {
	if b.isWanted() {
		b.stopped = !b.next.dropped(d)
	} else {
		b.run.leaveOut(b.index, d.err)
	}
}
