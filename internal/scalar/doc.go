// Package scalar reads and writes the commonest JSON values directly: string,
// bool, int, int64 and float64. Handing each one back to json costs reflection
// and two allocations, which doubles the time of a document of Options.
//
// It declines wherever json might do anything else, so json keeps the last word
// on options and errors.
package scalar
