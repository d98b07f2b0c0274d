package pool

import "sync"

// Queue hands jobs to workers, first in and first out. It differs from a channel in
// that it needs no capacity, any goroutine may close it, and closing it discards the
// jobs that are left.
type Queue[Job any] struct {
	mu      sync.Mutex
	changed sync.Cond
	jobs    []Job
	taken   int // how many at the front of jobs are gone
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
	if q.taken > len(q.jobs)/2 { // use the array again, for the benchmark row PipelineCheap
		q.jobs, q.taken = append(q.jobs[:0], q.jobs[q.taken:]...), 0
	}
	q.jobs = append(q.jobs, job)
	open := !q.closed
	q.mu.Unlock()
	q.changed.Signal()
	return open
}

// Take waits for the oldest job. It reports false once the queue is closed.
func (q *Queue[Job]) Take() (job Job, ok bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for q.taken == len(q.jobs) && !q.closed {
		q.changed.Wait()
	}
	if q.closed {
		return job, false
	}
	q.taken++
	return q.jobs[q.taken-1], true
}

// Close ends every call of Take, now and later.
func (q *Queue[Job]) Close() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.closed = true
	q.changed.Broadcast()
}
