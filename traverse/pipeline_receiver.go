package traverse

// A run pushes elements. The source calls the first stage, which calls the second, and so
// on to the ending, all on the caller's goroutine.
//
// Every element reaches the ending, in source order, as a value or as a drop. So the
// ending knows an element's index by counting, and it alone counts, rejects, or stops the
// run. A stage that holds elements back keeps each one's input with it, and restores
// run.input before it hands that element on.

// receiver is the rest of a pipeline, as one stage sees it. Each element goes to
// either value or dropped. A result of false means that nothing more is to be sent.
type receiver[T any] struct {
	value func(T) bool
	bypass
}

// bypass is the part of a receiver that most stages hand on untouched, so that it
// costs them nothing.
type bypass struct {
	dropped   func(drop) bool
	deliver   func() bool // has the later Parallel stages hand on what is ready, before an earlier one waits
	tolerates tolerance   // which failures need not end the run
}

// tolerance is a set of failures. Each includes those before it.
type tolerance uint8

const (
	noFailure tolerance = iota
	violationsOnly
	anyFailure
)

func (t tolerance) covers(err error) bool {
	return t == anyFailure || t == violationsOnly && blamesInput(err)
}

// maxWaiting is how many drops a stage holds while they wait for an earlier value.
const maxWaiting = 1024

// drop is an element without a value.
type drop struct {
	why    reason
	err    error
	reject int // the number, from 1, of the first Reject that it has passed, or 0
}

// reason says why an element has no value.
type reason uint8

const (
	filtered reason = iota
	failed          // a Reject may take it
	aborted         // it ends the run, with err located at its index
	fatal           // it ends the run, with err as it is
)

// dropFor returns the drop for an error from a stage.
func dropFor(err error) drop {
	if abort, _ := findAbort(err); abort != nil {
		return drop{why: aborted, err: err}
	}
	return drop{why: failed, err: err}
}

// endsRun reports whether d is sure to end the run once it gets to the ending.
func (b bypass) endsRun(d drop) bool {
	return d.why > failed || d.why == failed && d.reject == 0 && !b.tolerates.covers(d.err)
}
