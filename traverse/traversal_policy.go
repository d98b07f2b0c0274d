package traverse

// Policy says how far a traversal goes on after a failure.
// The zero Policy is [All].
type Policy struct {
	limit int  // the most failures to hold; 0 is no limit
	once  bool // stop after one element has failed, and keep all of its failures
}

// All goes on to the end, and reports every failure. Each has its whole path, so the cost
// is the number of failures times their depth.
var All Policy

// first is the policy of the package's functions.
var first = Policy{once: true}

// UpTo stops once n failures are known, nested ones counted. The [Error] then
// holds those n and is marked Truncated. It also keeps any further one that
// matches result.ErrUndo. For n < 1, UpTo returns [All].
func UpTo(n int) Policy {
	return Policy{limit: max(n, 0)}
}
