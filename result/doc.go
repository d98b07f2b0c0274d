// Package result provides [Result], which holds either a value or an error.
//
// A Result is Go's (T, error) as one value, so it can go through a chain, sit in
// a slice or cross a channel. Each step of a chain may change the type, and runs
// only if every step before it has succeeded:
//
//	port, err := result.Of(strconv.Atoi(text)).Check(inRange).Map(address).Wrap("port").Get()
//
// # By task
//
//   - Make one: [Ok], [Err], [Errorf], [Of], [Lift], [Catch].
//   - Ask: [Result.IsOk], [Result.IsErr], [Result.Equal].
//   - Go on from a value: [Result.Map], [Result.FlatMap], [Result.Try],
//     [Result.ZipWith], [Result.MapIf], [Flatten].
//   - Test a value: [Result.Ensure], [Result.Check].
//   - Reword a failure: [Result.MapErr], [Result.Wrap].
//   - Recover: [Result.Or], [Result.OrFunc], [Result.RecoverIs], [Result.RecoverAs].
//   - Run an effect: [Result.WhatIf], [Result.WhatIfNot].
//   - End a chain: [Result.Get], [Result.Err], [Result.MustGet], [Result.OrZero],
//     [Result.Otherwise], [Result.OtherwiseFunc], [Result.Fold], [Result.All].
//   - Leave early: [Do], with [Scope]. Clean up with [Scope.Defer] and [Scope.Undo].
//
// A Result also works with fmt, log/slog, JSON, YAML and gob.
//
// # Truth table
//
//	r         r.Map(f)   r.FlatMap(g)   r.Or(s)   r.Otherwise(w)
//	Ok(v)     Ok(f(v))   g(v)           Ok(v)     v
//	Err(e)    Err(e)     Err(e)         s         w
//
// A callback runs at most once, and a panic in it passes through. An error goes
// down a chain as the same value.
//
// # The zero value
//
// The zero Result is a failure that reports [ErrUnset]. So an element that nothing
// has filled, or a receive from a closed channel, is never taken for a success.
//
// # When plain Go is better
//
// For one or two calls, if err != nil is as short and needs no explaining. If
// an exported function returns (T, error), its callers need not learn this package.
// Keep to plain Go, too, where a call returns a useful value along with its
// error, as [io.Reader] does: a failed Result drops the value.
package result
