// Package rule has the checks that every validator needs. Each failure has a code
// that a front end can translate.
//
// A rule is an ordinary function. It fits a Result's chain, a Record and a
// Pipeline as it is:
//
//	qty := rec.Field("qty", rule.Int(row.Qty).Check(rule.Between(1, 1000)))
//	// qty: must be between 1 and 1000
//
// # By task
//
//   - Presence: [Required], [Optional], [ErrRequired].
//   - Read text: [Text], [Int], [Float], [Number], [Bool], [Time], [Email], [URL].
//   - Read text with a parser of your own: [Parse].
//   - Read a JSON document and its members: [Decode], [JSON].
//   - Check a value: [Min], [Max], [MinFunc], [MaxFunc], [Between], [OneOf], [Length], [Matches].
//   - Check a collection: [Count], [Unique].
//   - Write a rule of your own: [Violation].
//
// No message or param repeats the value that was checked, since it may be a secret.
// A check that passes allocates nothing, except for [Unique], and for [OneOf] when
// == is not enough.
package rule
