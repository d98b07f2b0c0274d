package main_test

import (
	"context"
	"crypto/sha256"
	"strconv"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

const workers = 2

func parallel(work func(string) (int, error)) race[[]string, []int] {
	return race[[]string, []int]{
		{"otherwise", func(texts []string) ([]int, error) {
			return traverse.Parallel(context.Background(), texts, workers, func(_ context.Context, text string) result.Result[int] {
				return result.Of(work(text))
			}).Get()
		}},
		{"errgroup", func(texts []string) ([]int, error) {
			out := make([]int, len(texts))
			g, ctx := errgroup.WithContext(context.Background())
			g.SetLimit(workers)
			for i, text := range texts {
				if ctx.Err() != nil {
					break
				}
				g.Go(func() (err error) {
					out[i], err = work(text)
					return err
				})
			}
			return out, g.Wait()
		}},
		{"Slice", func(texts []string) ([]int, error) { return traverse.Slice(texts, result.Lift(work)).Get() }},
	}
}

// stretch hashes a number a thousand times over.
func stretch(text string) (int, error) {
	n, err := strconv.Atoi(text)
	sum := sha256.Sum256([]byte(text))
	for range 1000 {
		sum = sha256.Sum256(sum[:])
	}
	return n + int(sum[0]), err
}

func TestParallel(t *testing.T) {
	parallel(strconv.Atoi).agree(t, [][]string{numbers(size, never)}, numbers(size, at(size/2)))
	parallel(stretch).agree(t, [][]string{numbers(8, never)}, numbers(8, odd))
}

func BenchmarkParallelCheap(b *testing.B) { parallel(strconv.Atoi).time(b, numbers(size, never)) }
func BenchmarkParallelHeavy(b *testing.B) { parallel(stretch).time(b, numbers(128, never)) }
