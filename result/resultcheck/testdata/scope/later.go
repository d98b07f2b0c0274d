package scope

import (
	"context"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/samber/lo"
	"github.com/samber/lo/parallel"

	"github.com/otherwise/otherwise/result"
	tr "github.com/otherwise/otherwise/traverse"
)

func moreCallbacks(ctx context.Context, s *exit, xs []int, r number) {
	time.AfterFunc(time.Second, func() { s.Bind(r) })         // want `used in a callback of time.AfterFunc`
	context.AfterFunc(ctx, func() { s.Bind(r) })              // want `used in a callback of context.AfterFunc`
	parallel.Map(xs, func(int, int) int { return s.Bind(r) }) // want `used in a callback of parallel.Map`
	parallel.ForEach(xs, func(int, int) { s.Bind(r) })        // want `used in a callback of parallel.ForEach`
	go sync.OnceFunc(func() { s.Bind(r) })()                  // want `used in a go statement`

	_, _ = tr.FromSeq(slices.Values(xs)).
		Map(func(int) int { return s.Bind(r) }).
		Parallel(2, func(context.Context, int) number { return result.Ok(s.Bind(r)) }). // want `used in a callback of traverse.Pipeline.Parallel`
		Partition(ctx)
}

func whileArgumentsAreWorkedOut(s *exit, xs []int, r number) {
	go use(func() int { return s.Bind(r) }())
	go use(lo.SumBy(xs, func(int) int { return s.Bind(r) }))
	go use(s.Bind(r.Map(func(int) int { return s.Bind(r) })))
}

func deferred(s *exit, file io.Closer, r number) {
	defer func() {
		s.Check(file.Close()) // want `Check in a deferred closure .*: clean up with the Scope's Defer`
		use(s.Bind(r))        // want `Bind in a deferred closure`
		s.Defer(file.Close)
		_ = result.Do(func(own *exit) int { return own.Bind(r) })
	}()
	named := func() { s.Try(r.Get()) } // want `Try in a deferred closure`
	defer named()
	defer use(s.Bind(r))
	s.Defer(func() error { s.Bind(r); return nil })
}

func sharedRecord(ctx context.Context, xs []int, r number, wg *sync.WaitGroup, mu *sync.Mutex, take func(*tr.Record)) error {
	var rec tr.Record
	_ = tr.Parallel(ctx, xs, 2, func(context.Context, int) number {
		take(&rec)                          // want `a traverse.Record from outside is used in a callback of traverse.Parallel, and is not safe`
		return result.Ok(rec.Field("n", r)) // want `Record from outside`
	})
	_, _ = tr.FromSeq(slices.Values(xs)).
		Map(func(int) int { return rec.Field("n", r) }).
		Parallel(2, func(context.Context, int) number { rec.Check("", nil); return r }). // want `Record from outside is used in a callback of traverse.Pipeline.Parallel`
		Partition(ctx)
	for range xs {
		wg.Go(func() { rec.Check("", nil) }) // want `Record from outside is used in a callback of sync.WaitGroup.Go`
	}

	wg.Go(func() { rec.Check("", nil) }) // one goroutine may have it
	each := make([]tr.Record, len(xs))
	parallel.ForEach(xs, func(_, i int) {
		var own tr.Record
		own.Check("", nil)
		if rec.Passed("n") {
			each[i].Check("", own.Err())
		}
	})
	parallel.ForEach(xs, func(int, int) {
		mu.Lock()
		defer mu.Unlock()
		rec.Check("", nil)
	})
	return rec.Err()
}
