// Package either provides [Either], which holds a value of one of two types.
//
// It is for an outcome with two sides that the caller must both handle, such as a
// price or a refusal. Right is the success side. Each step of a chain may change
// its type, and runs only on a Right.
//
//	text := quote(order).Map(addTax).Fold(explainRefusal, formatPrice)
//
// # By task
//
//   - Make one: [Left], [Right], [FromResult], [FromOption].
//   - Ask: [Either.IsLeft], [Either.IsRight], [Either.Equal].
//   - Go on from a Right: [Either.Map], [Either.FlatMap], [Either.ZipWith],
//     [Either.MapIf], [Flatten].
//   - Test a value: [Either.Ensure].
//   - Change a Left: [Either.MapLeft], [Either.Swap].
//   - Recover: [Either.Or], [Either.OrFunc].
//   - Run an effect: [Either.WhatIf], [Either.WhatIfNot].
//   - End a chain: [Either.Left], [Either.Right], [Either.Otherwise],
//     [Either.OtherwiseFunc], [Either.Fold], [Either.All].
//   - Go over to a Result: [ToResult].
//
// An Either also works with fmt, log/slog, JSON, YAML and gob.
//
// # Truth table
//
//	e          e.Map(f)      e.FlatMap(g)   e.MapLeft(h)   e.Or(d)    e.Otherwise(w)
//	Right(v)   Right(f(v))   g(v)           Right(v)       Right(v)   v
//	Left(x)    Left(x)       Left(x)        Left(h(x))     d          w
//
// A callback runs at most once, and a panic in it passes through.
//
// # The zero value
//
// The zero Either is a Left that holds the zero L, so it is never a success.
//
// # When plain Go is better
//
// If the left side is only ever passed up or logged, it is an error: use
// (T, error) or a Result. Do the same for a refusal that must stop a transaction,
// since a Left does not fail a result.Do. For more than two cases, use an interface
// and a type switch. An Either has room for both sides, so in a very hot loop it
// costs more than a branch.
package either
