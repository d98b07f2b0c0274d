package traverse

import (
	"cmp"
	"slices"

	"github.com/otherwise/otherwise/traverse/internal/prepend"
)

// collector records and locates failures for every traversal and for Record.
type collector struct {
	policy    Policy
	failures  []Failure
	steps     []any // unused memory for paths of one step
	truncated bool
	aborted   *abortError // once set, only failed undos are reported with it
}

// add records that err happened at step, or here if step is nil, and reports
// whether to stop. It never changes err.
func (c *collector) add(step any, err error) (stop bool) {
	if c.aborted != nil {
		c.leaveOut(step, err)
		return true
	}
	if c.aborted = abortAt(step, err); c.aborted != nil {
		return true
	}

	found := []Failure{{Err: err}}
	// No errors.As: a wrapped or joined Error stays one failure, to keep what
	// was wrapped around it. So does an empty Error, which must not vanish.
	if nested, _ := err.(*Error); nested != nil {
		c.truncated = c.truncated || nested.Truncated
		if len(nested.Failures) > 0 {
			found = nested.Failures
		}
	}

	stop = c.policy.once
	var excess []Failure
	if left := c.policy.limit - len(c.failures); c.policy.limit > 0 && len(found) >= left {
		found, excess = found[:left], found[left:]
		stop, c.truncated = true, true
	}
	c.reserve(len(found))
	_, isIndex := step.(int)
	for _, f := range found {
		if isIndex && len(f.Path) == 0 {
			c.failures = append(c.failures, Failure{c.onlyStep(step), f.Err})
		} else {
			c.failures = append(c.failures, Failure{prepend.Step(step, f.Path), f.Err})
		}
	}
	for _, f := range excess {
		if undoFailed(f.Err) {
			c.failures = append(c.failures, Failure{prepend.Step(step, f.Path), f.Err})
		}
	}
	return stop
}

// leaveOut takes a failure that has come after add said to stop.
func (c *collector) leaveOut(step any, err error) {
	c.failures = appendUndos(c.failures, step, err)
}

// reserve makes space for n more failures.
func (c *collector) reserve(n int) {
	switch want := len(c.failures) + n; {
	case want <= cap(c.failures):
	case want == 1: // often the only one, so its path comes with it, for the benchmark row SliceFailsFirst
		lone := new(struct {
			failures [1]Failure
			steps    [1]any
		})
		c.failures, c.steps = lone.failures[:0], lone.steps[:]
	default:
		// Double it, for the benchmark row MillionBad. By append's smaller steps a long list
		// takes five times its size.
		c.failures = append(make([]Failure, 0, max(2*len(c.failures), want)), c.failures...)
	}
}

// onlyStep returns Path{index}, without an allocation for each. That is for the benchmark
// row AllSliceHalfFail.
func (c *collector) onlyStep(index any) Path {
	if len(c.steps) == 0 {
		c.steps = make([]any, min(len(c.failures)+1, 256))
	}
	path := c.steps[:1:1]
	path[0], c.steps = index, c.steps[1:]
	return path
}

func (c *collector) failed() bool {
	return len(c.failures) > 0 || c.aborted != nil
}

// err returns the abort, the failures as an *Error, or a true nil.
func (c *collector) err() error {
	switch {
	case c.aborted != nil:
		return withUndos(c.aborted, appendUndos(nil, nil, &Error{Failures: c.failures}))
	case len(c.failures) > 0:
		// Without spare capacity, the caller's append cannot meet a later add.
		return &Error{slices.Clip(c.failures), c.truncated}
	}
	return nil
}

// sortByIndex puts failures whose paths start with an index in the order of the input.
func sortByIndex(failures []Failure) {
	slices.SortStableFunc(failures, func(a, b Failure) int { return cmp.Compare(a.Path[0].(int), b.Path[0].(int)) })
}
