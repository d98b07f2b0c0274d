package scope

import (
	"context"
	"strconv"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/otherwise/otherwise/result"
	tr "github.com/otherwise/otherwise/traverse"
)

type (
	exit     = result.Scope
	holder   struct{ scope *exit }
	embedder struct{ *exit }
	number   = result.Result[int]
)

func work(*exit) {}
func use(int)    {}

func inGo(s *exit, h holder, e embedder, err error) {
	go s.Check(err)                          // want `a result.Scope from outside is used in a go statement, where it cannot leave its Do: hand the failure back`
	go work(s)                               // want `used in a go statement`
	go func(holder) {}(holder{scope: s})     // want `used in a go statement`
	go func(own *exit) { own.Check(err) }(s) // want `used in a go statement`
	go func() {
		use(s.Bind(result.Ok(1))) // want `used in a go statement`
		h.scope.Check(err)        // want `used in a go statement`
		e.Check(err)              // want `used in a go statement`
		go func() {
			s.Try(strconv.Atoi("1")) // want `used in a go statement`
		}()
	}()

	inner := func() { s.Check(err) } // want `used in a go statement`
	outer := func() { inner() }
	go outer()
}

func inCallback(ctx context.Context, s *exit, xs []string, wg *sync.WaitGroup, g *errgroup.Group) {
	_ = tr.Parallel(ctx, xs, 2, func(_ context.Context, x string) number {
		return result.Ok(s.Try(strconv.Atoi(x))) // want `used in a callback of traverse.Parallel`
	})
	_ = tr.UpTo(3).Parallel[string, int](ctx, xs, 2, func(context.Context, string) number {
		return result.Do(func(own *exit) int {
			return s.Bind(result.Ok(1)) // want `used in a callback of traverse.Policy.Parallel`
		})
	})
	named := func(context.Context, string) number {
		work(s) // want `used in a callback of traverse.Parallel`
		return result.Ok(1)
	}
	_ = tr.Parallel(ctx, xs, 2, named)

	wg.Go(func() { work(s) })                     // want `used in a callback of sync.WaitGroup.Go`
	g.Go(func() error { work(s); return nil })    // want `used in a callback of errgroup.Group.Go`
	g.TryGo(func() error { work(s); return nil }) // want `used in a callback of errgroup.Group.TryGo`
}

func sound(ctx context.Context, s *exit, texts result.Result[[]string], err error) {
	go use(s.Try(strconv.Atoi("1"))) // arguments are worked out before the goroutine starts
	go func() {
		_ = result.Do(func(s *exit) int {
			h := holder{scope: s}
			check := func() { h.scope.Check(err) }
			check()
			return s.Try(strconv.Atoi("1"))
		})
	}()
	s.Bind(tr.Parallel(ctx, s.Bind(texts), 2, func(_ context.Context, x string) number {
		return result.Do(func(own *exit) int { return own.Try(strconv.Atoi(x)) })
	}))
	s.Bind(tr.Slice(s.Bind(texts), func(x string) number { return result.Ok(s.Try(strconv.Atoi(x))) }))
	defer s.Check(err)
}
