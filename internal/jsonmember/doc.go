// Package jsonmember reads the value of a rule.JSON, and tells why it did not fit. It has all
// that rule knows of encoding/json, and none of rule's messages.
//
// [Document] reads a whole document for rule.Decode. Package json then comes to each member in
// it, which calls Read, or [Unmarshal] where there is no JSON v2. Each gives an [Outcome], and a
// value that did not fit has a [Mismatch], which rule puts into words.
//
// The files are these:
//
//   - document, read and list drive the decoder, by a plan that is made once for each type.
//   - mismatch reads json's errors, and fault tells those that are the program's.
//   - wording has every dependence on the text of those errors.
//   - types answers questions about a member's type, and whole lets an integer take 2.0.
//
// The only state is caches of answers about types, which all goroutines share.
package jsonmember
