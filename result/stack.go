package result

import (
	"reflect"
	"runtime"
	"sync/atomic"
)

// frame is what a place on the stack means to a Scope.
type frame uint8

const (
	ordinary frame = iota
	inPanic
	inDo
	inRaiseFirst
	inRaiseFurther
	inRaisePast
	inRaiseAgain
)

// skipped counts the frames of Callers, of leave and of the Scope's method.
const skipped = 3

// unwinding tells why the caller of a Scope's method runs. If a panic since the
// nearest Do is running deferred calls, it is either foreign, or an exit for that
// many Scopes. Near is what leave has read of the stack.
func unwinding(near []uintptr) (leaving int, foreign bool) {
	panicking, ours := false, false
	for pcs, read := near, 0; len(pcs) > 0; {
		for _, pc := range pcs {
			switch frame := frameAt(pc); {
			case frame == inRaiseFirst:
				return max(leaving+1, 0), false
			case frame == inRaiseFurther:
				leaving, ours = leaving+1, true
			case frame == inRaisePast:
				leaving, ours = leaving-1, true
			case frame == inRaiseAgain:
				ours = true
			case ours: // go on to the first exit
			case panicking:
				return 0, true
			case frame == inDo:
				return 0, false
			default:
				panicking = frame == inPanic
			}
		}
		// Callers walks the frames that it skips, so the batches grow.
		read += len(pcs)
		pcs = make([]uintptr, 4*read)
		pcs = pcs[:runtime.Callers(1+skipped+read, pcs)]
	}
	return 0, false
}

// knownFrames holds a place and its meaning in each word. Asking the runtime costs
// as much as the walk itself.
var knownFrames [251]atomic.Uint64

func frameAt(pc uintptr) frame {
	slot := &knownFrames[pc%uintptr(len(knownFrames))]
	if known := slot.Load(); known>>8 == uint64(pc) {
		return frame(known)
	}
	meaning := ordinary
	// Ours go by address, as a name would depend on the import path.
	switch f := runtime.FuncForPC(pc - 1); f.Entry() {
	case entry((*Scope).run):
		meaning = inDo
	case entry(raiseFirst):
		meaning = inRaiseFirst
	case entry(raiseFurther):
		meaning = inRaiseFurther
	case entry(raisePast):
		meaning = inRaisePast
	case entry(raiseAgain):
		meaning = inRaiseAgain
	default:
		if f.Name() == "runtime.gopanic" {
			meaning = inPanic
		}
	}
	slot.Store(uint64(pc)<<8 | uint64(meaning))
	return meaning
}

func entry[F any](f F) uintptr {
	return runtime.FuncForPC(reflect.ValueOf(f).Pointer()).Entry()
}
