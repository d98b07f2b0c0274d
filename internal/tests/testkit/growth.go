package testkit

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"
)

// Allocated returns how many bytes f allocates.
func Allocated(f func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

// RequireLinear checks that ten times the size costs well under a hundred times as much.
func RequireLinear(tb testing.TB, size int, cost func(size int) float64) {
	tb.Helper()
	cost(size) // whatever is set up once
	small, large := cost(size), cost(10*size)
	require.Positive(tb, small)
	require.Less(tb, large/small, 20.0, "%v at %d, and %v at %d", small, size, large, 10*size)
}

// LiveHeap returns how many bytes are in use after a collection.
func LiveHeap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // a sync.Pool takes two to empty
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
