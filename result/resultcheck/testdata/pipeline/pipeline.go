package pipeline

import (
	"context"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

type numbers = traverse.Pipeline[int, int]

func repeats(p numbers, done traverse.Summary, stored []int) []numbers {
	late, inClosure, early, taught := rule.Unique[int](), rule.Unique[int](), rule.Unique[int](), rule.Unique[int]()
	_ = traverse.Each(stored, taught)
	resumed := p.Resume(done)
	resumed.RejectViolations(1, nil) // want `this traverse.Pipeline is never run`
	return []numbers{
		p.Resume(done).Check(rule.Unique[int]()),                 // want `this rule.Unique comes after Resume.*move it before Resume`
		resumed.RejectViolations(1, nil).Check(late),             // want `comes after Resume`
		resumed.Check(func(n int) error { return inClosure(n) }), // want `comes after Resume`

		p.Check(early).Resume(done),
		resumed.Check(taught),
		resumed.Check(func(n int) error { return traverse.Each([]int{n, 1}, rule.Unique[int]()) }),
		resumed.Check(func(n int) error { own := rule.Unique[int](); return traverse.Each([]int{n, 1}, own) }),
	}
}

func lookUp(ctx context.Context, n int) result.Result[int] { return result.Of(n, ctx.Err()) }

func careful(ctx context.Context, n int) result.Result[int] {
	return lookUp(ctx, n).MapErr(traverse.Abort)
}

func compute(_ context.Context, n int) result.Result[int] { return result.Ok(n) }

func outages(ctx context.Context, p numbers, sink func(*traverse.Batch[int, int]) error, bulk func(context.Context, []int) ([]result.Result[int], error)) {
	_, _ = p.Parallel(4, lookUp).Reject(1, nil).Commit(ctx, 1, sink) // want `this Reject takes an outage.*use RejectViolations`
	checked := p.Check(func(n int) error { return lookUp(ctx, n).Err() })
	_, _ = checked.RejectViolations(1, nil).
		Reject(1, nil). // want `takes an outage`
		Commit(ctx, 1, sink)

	_, _ = p.Parallel(4, lookUp).RejectViolations(1, nil).Commit(ctx, 1, sink)
	_, _ = p.Reject(1, nil).Parallel(4, lookUp).Commit(ctx, 1, sink)
	_, _ = p.Parallel(4, careful).Reject(1, nil).Commit(ctx, 1, sink)
	_, _ = p.Parallel(4, compute).Reject(1, nil).Commit(ctx, 1, sink)
	_, _ = p.FlatMap(func(n int) result.Result[int] { return careful(ctx, n) }).Reject(1, nil).Commit(ctx, 1, sink)
	_, _ = p.Bulk(4, bulk).Check(rule.Min(1)).Reject(1, nil).Commit(ctx, 1, sink)
	_, _ = p.Parallel(4, lookUp).Reject(1, nil).Partition(ctx)
}
