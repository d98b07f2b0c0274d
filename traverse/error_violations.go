package traverse

import (
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule"
)

// The most that Violations returns. Without the second bound, one long key in a request
// could be repeated in the path of every failure.
const (
	maxViolations = 1000
	maxPathBytes  = 256 << 10
)

// Violations returns what a client may see of err. It reports true only if every cause
// in err, through lists, wrappers and joins, is a [*rule.Violation]. If so, a handler
// answers with a 422, and otherwise with a 500.
//
// The list is flat and has whole paths. Each Err in it is the Violation itself, without
// the text of any wrapper. It holds at most 1,000 failures and about 256 kB of paths, and
// at least one failure. It is Truncated if there were more, or if a list in err was.
//
// Violations reports false for nil, an [Abort], a [*result.PanicError], a run that was cut
// short or passed its reject limit, a failed [result.Scope.Undo], and failures that were
// read from JSON.
func Violations(err error) (*Error, bool) {
	if !blamesInput(err) {
		return nil, false
	}
	var (
		found Error
		path  Path
		size  int
	)
	for cause, at := range walk(err) {
		path = at.path(path)
		switch cause := cause.(type) {
		case *Error:
			found.Truncated = found.Truncated || cause.Truncated
		case *rule.Violation:
			size += path.size()
			if len(found.Failures) == maxViolations || len(found.Failures) > 0 && size > maxPathBytes {
				found.Truncated = true
				return &found, true
			}
			found.Failures = append(found.Failures, Failure{clonePath(path), cause})
		}
	}
	return &found, true
}

// blamesInput reports whether [Violations] accepts err.
func blamesInput(err error) bool {
	for cause, at := range walk(err) {
		if violation, _ := cause.(*rule.Violation); violation == nil && (at.isLeaf || isPrivate(cause)) {
			return false
		}
	}
	return true
}

// isPrivate reports whether a wrapper keeps even a Violation in it from the client.
func isPrivate(wrapper error) bool {
	switch wrapper.(type) {
	case *abortError, interruptedError, *overLimitError, *receivedError, *result.PanicError:
		return true
	}
	return false
}
