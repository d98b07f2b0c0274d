package main_test

import (
	"context"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/destel/rill"
	"github.com/samber/lo"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

func notNegative(n int) error {
	if n < 0 {
		return errRange
	}
	return nil
}

func triple(n int) int { return 3 * n }

// digest is a sink whose outcome depends on the order of its values.
type digest int

func (d *digest) add(n int) error {
	*d = *d*31 + digest(n)
	return nil
}

var pipeline = race[[]string, digest]{
	{"otherwise", func(texts []string) (d digest, err error) {
		_, err = traverse.FromSeq(slices.Values(texts)).Try(strconv.Atoi).Check(notNegative).Map(triple).Each(context.Background(), d.add)
		return d, err
	}},
	{"hand-written", func(texts []string) (d digest, err error) {
		for _, text := range texts {
			n, err := strconv.Atoi(text)
			if err != nil {
				return d, err
			}
			if err := notNegative(n); err != nil {
				return d, err
			}
			if err := d.add(triple(n)); err != nil {
				return d, err
			}
		}
		return d, nil
	}},
	{"rill", func(texts []string) (d digest, err error) {
		parsed := rill.Map(rill.FromSlice(texts, nil), 1, strconv.Atoi)
		tripled := rill.Map(parsed, 1, func(n int) (int, error) { return triple(n), notNegative(n) }) // one stage less
		err = rill.ForEach(tripled, 1, d.add)
		return d, err
	}},
}

func orderedWork(work func(string) (int, error)) race[[]string, digest] {
	const workers = 8
	return race[[]string, digest]{
		{"otherwise", func(texts []string) (d digest, err error) {
			_, err = traverse.FromSeq(slices.Values(texts)).
				Parallel(workers, func(_ context.Context, text string) result.Result[int] { return result.Of(work(text)) }).
				Each(context.Background(), d.add)
			return d, err
		}},
		{"rill", func(texts []string) (d digest, err error) {
			err = rill.ForEach(rill.OrderedMap(rill.FromSlice(texts, nil), workers, work), 1, d.add)
			return d, err
		}},
	}
}

// slowService waits 1, 2 or 3 ms, as the number decides.
func slowService(text string) (int, error) {
	n, err := strconv.Atoi(text)
	time.Sleep(time.Duration(1+n%3) * time.Millisecond)
	return n, err
}

const batchSize = 100

// tripleAll stands for one query about many values.
func tripleAll(ns []int) []int { return lo.Map(ns, func(n, _ int) int { return triple(n) }) }

func (d *digest) addAll(ns []int) error { return traverse.Each(ns, d.add) }

var bulkCommit = race[[]string, digest]{
	{"otherwise", func(texts []string) (d digest, err error) {
		_, err = traverse.FromSeq(slices.Values(texts)).
			Try(strconv.Atoi).
			Bulk(batchSize, func(_ context.Context, ns []int) ([]result.Result[int], error) {
				return lo.Map(tripleAll(ns), func(n, _ int) result.Result[int] { return result.Ok(n) }), nil
			}).
			Commit(context.Background(), batchSize, func(b *traverse.Batch[string, int]) error {
				_, err := b.Write(d.addAll)
				return err
			})
		return d, err
	}},
	{"rill", func(texts []string) (d digest, err error) { // it writes each batch as it was looked up, with no second Batch
		batches := rill.Batch(rill.Map(rill.FromSlice(texts, nil), 1, strconv.Atoi), batchSize, -1)
		err = rill.ForEach(rill.Map(batches, 1, func(ns []int) ([]int, error) { return tripleAll(ns), nil }), 1, d.addAll)
		return d, err
	}},
}

func TestPipelines(t *testing.T) {
	pipeline.agree(t, [][]string{numbers(size, never)}, numbers(size, at(size/2)), []string{"1", "-1"})
	bulkCommit.agree(t, [][]string{numbers(size, never)}, numbers(size, at(size/2)))
	orderedWork(strconv.Atoi).agree(t, [][]string{numbers(size, never)}, numbers(size, at(size/2)))
	orderedWork(slowService).agree(t, [][]string{numbers(32, never)}, numbers(32, odd))
}

func BenchmarkPipeline(b *testing.B)        { pipeline.time(b, numbers(size, never)) }
func BenchmarkPipelineCheap(b *testing.B)   { orderedWork(strconv.Atoi).time(b, numbers(size, never)) }
func BenchmarkPipelineWaiting(b *testing.B) { orderedWork(slowService).time(b, numbers(128, never)) }
func BenchmarkBulkCommit(b *testing.B)      { bulkCommit.time(b, numbers(size, never)) }
