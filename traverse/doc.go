// Package traverse applies a step that can fail to a whole collection or record,
// and says where each failure happened.
//
// A traversal turns many Results into one. Traversals and records nest, and the
// path of a failure grows as it moves outward:
//
//	orders, err := traverse.All.Slice(raw, parseOrder).Get()
//	// [3].items[1].qty: must be at least 1; [7].email: missing
//
// # By task
//
//   - A slice: [Slice], [Sequence], [Each], [Fold], [Partition], [Parallel].
//   - A map: [Map].
//   - A list in a JSON request: [Policy.Elements].
//   - An iterator: [Iter], [Stream], [Drain].
//   - The fields of a struct: [Record].
//   - A stream whose good elements go on without the bad: [From], [FromSeq], [Pipeline].
//   - Options: [SequenceOption], [SliceOption], [FilterMap], [FindMap].
//   - Eithers: [SequenceEither], [SliceEither], [PartitionEither].
//   - Read the failures: [Violations] for a client, [Failures] for a log, [Error], [Failure], [Path].
//   - Give an error a path: [ErrorAt].
//   - Stop on a fault that is not the input's: [Abort].
//
// Package [github.com/otherwise/otherwise/traverse/rule] has the usual checks, and
// [github.com/otherwise/otherwise/traverse/csvfile] starts a pipeline at a file.
//
// # How far it goes
//
// A function such as [Slice] stops at the first element that fails. The method of
// [Policy] with the same name goes further. Here f fails on each element marked x:
//
//	call                  input      calls of f   outcome
//	Slice(xs, f)          1 2 3 4    4            Ok([1 2 3 4])
//	Slice(xs, f)          1 x x x    2            [1]
//	All.Slice(xs, f)      1 x x x    4            [1]; [2]; [3]
//	UpTo(2).Slice(xs, f)  1 x x x    3            [1]; [2] (truncated)
//
// Values and failures keep input order, and the input is never changed. Empty or
// nil input gives an empty slice or map that is not nil. An element's failure is
// reported as an [*Error], through which [errors.Is] and [errors.As] reach every
// cause. If nothing fails, the error is nil, and never a nil *Error.
//
// # The zero values
//
// The zero [Policy] is [All], and the zero [Record] is ready to use.
//
// # When plain Go is better
//
// A flat loop that stops at its first error, and has no need to say where, is
// as clear written by hand. So is a loop whose body continues, breaks or updates
// several variables. For steps that cannot fail, use package slices or samber/lo.
package traverse
