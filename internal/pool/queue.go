package pool

import "sync"

// Queue hands jobs to workers, first in and first out. It differs from a channel in
// that it needs no capacity, any goroutine may close it, and closing it discards the
// jobs that are left.
type Queue[Job any] struct {
	mu      sync.Mutex
	changed sync.Cond
	jobs    []Job
	closed  bool
}

// NewQueue returns an empty Queue.
func NewQueue[Job any]() *Queue[Job] {
	q := new(Queue[Job])
	q.changed.L = &q.mu
	return q
}

// Put adds a job, and reports whether the queue is still open. It never waits.
func (q *Queue[Job]) Put(job Job) bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.jobs = append(q.jobs, job)
	q.changed.Signal()
	return !q.closed
}

// Take waits for the oldest job. It reports false once the queue is closed.
func (q *Queue[Job]) Take() (job Job, ok bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.jobs) == 0 && !q.closed {
		q.changed.Wait()
	}
	if q.closed {
		return job, false
	}
	job, q.jobs = q.jobs[0], q.jobs[1:]
	return job, true
}

// Close ends every call of Take, now and later.
func (q *Queue[Job]) Close() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.closed = true
	q.changed.Broadcast()
}
