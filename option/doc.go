// Package option provides [Option], which holds either a value or nothing.
//
// An Option says "may be absent" without a pointer, so there is no nil to
// dereference and nothing to allocate. Each step of a chain may change the type,
// and runs only if there is a value:
//
//	name := option.Lookup(users, id).Filter(User.Active).Map(User.Name).Otherwise("guest")
//
// # By task
//
//   - Make one: [Some], [None], [Of], [FromPtr], [FromResult], [When].
//   - Treat empty as absent: [NonZero], [NonEmpty], [NonEmptyMap].
//   - Look something up: [Lookup], [At], [As].
//   - Ask: [Option.IsSome], [Option.IsNone], [Option.Equal].
//   - Go on from a value: [Option.Map], [Option.FlatMap], [Option.ZipWith],
//     [Option.MapIf], [Option.And], [Flatten].
//   - Test a value: [Option.Filter], [Is].
//   - Recover: [Option.Or], [Option.OrFunc].
//   - Run an effect: [Option.WhatIf], [Option.WhatIfNot].
//   - End a chain: [Option.Get], [Option.MustGet], [Option.OrZero], [Option.Ptr],
//     [Option.Otherwise], [Option.OtherwiseFunc], [Option.Fold], [Option.All].
//   - Go over to a Result: [Option.OkOr], [Option.OkOrFunc], [Option.Traverse].
//
// An Option also works with fmt and log/slog. It stands in for a pointer in JSON,
// YAML, XML, gob and database/sql, and has a plain text form for flags, config files
// and request parameters. docs/encoding.md lists where it differs from one, and
// docs/frameworks.md what other libraries need.
//
// # Truth table
//
//	o         o.Map(f)     o.FlatMap(g)   o.And(p)   o.Or(p)   o.Otherwise(w)
//	Some(v)   Some(f(v))   g(v)           p          Some(v)   v
//	None      None         None           None       p         w
//
// A callback runs at most once, and a panic in it passes through.
//
// # The zero value
//
// The zero Option is None. Some(0), Some("") and Some(nil) all hold a value.
//
// # When plain Go is better
//
// A comma-ok result that is tested on the next line needs no Option, and nor
// does a field whose zero value already means "not set". A type that contains
// itself needs a pointer, and so does a value that is shared or changed in place.
package option
