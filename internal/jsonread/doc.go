// Package jsonread decodes the content of a container from inside a JSON hook, in
// time that does not grow with the square of the depth.
//
// Package encoding/json is built on JSON v2, with options that restore v1's behaviour. One
// of them, ReportErrorsWithLegacySemantics, makes each decode first scan its whole value
// for bad syntax. A hook starts a decode at every level, so the innermost value would be
// scanned once for each level around it, although the whole document has been scanned
// already. Switching that option off inside the hook skips those scans.
//
// The option has two other effects, which give the invariants:
//
//   - It makes v1 pass over some faults of a Go type, such as a tag on a private field.
//     So it stays on for such a type, and the same documents decode either way.
//   - It changes the form of errors. So [Decode] leaves it on near the top of a document,
//     where the scans cost little.
//
// The only state is a cache of answers about types, which all goroutines share.
package jsonread
