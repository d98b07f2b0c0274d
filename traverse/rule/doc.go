// Package rule has the checks that every validator needs, each with a code that
// a front end can translate.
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
//   - Read text: [Int], [Float], [Bool], [Time].
//   - Read a member of a JSON document: [JSON].
//   - Check a value: [Min], [Max], [Between], [OneOf], [Length], [Matches].
//   - Check a collection: [Count], [Unique].
//   - Write a rule of your own: [Violation].
//
// No message or param repeats the value that was checked, since it may be a
// secret. A check that passes allocates nothing, [Unique] aside.
//
// There is no rule for an email address, a URL or a UUID. Use the standard
// library's parser with Try, and give its failure a code with MapErr.
package rule
