package traverse

// A run pushes elements. The source calls the first stage, which calls the second, and so
// on to the ending, all on the caller's goroutine.
//
// Every element reaches the ending, in source order, as a value or as a drop. The ending alone
// counts, rejects, or stops the run.
//
// The source gives each element its origin, and no stage counts for itself. A stage that holds
// elements back keeps each one's origin with it, and restores that before it hands the element on.
//
// Go compiles each method of Pipeline that has no type parameters of its own for every pair of
// types, along with all the generic code that it reaches. So whatever can do without In and T is
// in run and committer, and those methods are not inlined.

// origin is where an element came from.
type origin[In any] struct {
	index int
	input In
}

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
