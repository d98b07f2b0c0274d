// Package jsonmember reads the value of a rule.JSON, which it calls a member, and tells why that
// did not fit. It has all that rule knows of encoding/json, and none of rule's messages. It has no
// type parameters, so it is compiled once: a value is always given as a pointer to it.
//
// # The passes over a document
//
// [Document] serves rule.Decode. Its first pass decodes everything in place, and gives up at the
// first value that does not fit. So a good document is read once. Otherwise it checks the syntax of
// the whole, and then makes a full pass, in which each member keeps its own failure. A type with a
// user's hook has no first pass, since a hook must run only once.
//
// Under any other decoder, such as json.Unmarshal, there is only the full pass, with no check before it.
//
// # The routes through a member
//
// In each pass, package json comes to a member, which calls Read. That takes the first of these
// routes that applies:
//
//	route      for                                         because
//	direct     a common scalar, or a value of the wrong    it needs no decoder
//	           kind
//	list       a slice of members                          a client decides how long it is
//	in place   the first pass, or a struct of members      nothing goes on after an error there
//	recover    a type that contains itself, outside        the route apart would scan the text
//	           Document                                    again at each of any number of levels
//	apart      everything else                             its own decoder can fail harmlessly
//
// Each gives an [Outcome]. Without JSON v2 there is one route, through json.Unmarshal.
//
// # The files
//
//   - document and pass have the passes. read, list and plan have the routes.
//   - mismatch reads json's errors, and fault tells those that are the program's.
//   - wording has every dependence on the text of those errors.
//   - types answers questions about a member's type, and whole lets an integer take 2.0.
package jsonmember
