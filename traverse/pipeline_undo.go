package traverse

import (
	"maps"
	"slices"
	"sync"
)

// undoLog keeps a run from losing a failed undo.
//
// The run notes each one when it makes the element's [drop]. A note is struck off only once the
// caller is sure to see that failure: in the run's error, in a Reject callback, or in a batch that
// was stored. The rest join the run's error. So a stage that holds elements back need do nothing
// about those that it never hands on.
//
// Workers add notes too. The zero undoLog is ready to use.
type undoLog struct {
	mu     sync.Mutex
	notes  map[int][]Failure // by their numbers; none is empty, and each path starts with the element's index
	latest int
}

// add returns the number of the note, or 0 if there is nothing to note.
func (l *undoLog) add(undos []Failure) int {
	if len(undos) == 0 {
		return 0
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.notes == nil {
		l.notes = map[int][]Failure{}
	}
	l.latest++
	l.notes[l.latest] = undos
	return l.latest
}

func (l *undoLog) strike(note int) {
	if note != 0 {
		l.mu.Lock()
		defer l.mu.Unlock()
		delete(l.notes, note)
	}
}

// strikeBefore strikes off the notes of the elements before that index.
func (l *undoLog) strikeBefore(index int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	maps.DeleteFunc(l.notes, func(_ int, undos []Failure) bool { return undos[0].Path[0].(int) < index })
}

// strikeHeld strikes off the failed undos that are in err, of the elements before that index.
func (l *undoLog) strikeHeld(err error, index int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	known := wrappersIn(err)
	for note, undos := range l.notes {
		if undos[0].Path[0].(int) >= index {
			continue
		}
		if l.notes[note] = known.deleteEchoes(undos); len(l.notes[note]) == 0 {
			delete(l.notes, note)
		}
	}
}

// rest returns what has not been struck off, in source order. The workers must have ended.
func (l *undoLog) rest() (undos []Failure) {
	for _, note := range slices.Sorted(maps.Keys(l.notes)) {
		undos = append(undos, l.notes[note]...)
	}
	sortByIndex(undos)
	return undos
}
