package result

import (
	"reflect"
	"runtime"
	"sync/atomic"

	"github.com/otherwise/otherwise/internal/errtree"
)

// A Scope leaves by a panic. If a deferred call starts that panic while another is under
// way, Go forgets the first one, so a bug would pass for a mere failure. A Scope must
// therefore know whether a panic is under way, and whose it is. Only recover would tell,
// and that ends the panic. So the Scope reads its goroutine's stack, from its caller
// outward:
//
//   - If it comes to a Do before any panic, no panic is under way.
//   - If it comes to a panic that one of the raise functions of exit.go started, that is
//     an exit. Those frames then tell how many Scopes are leaving.
//   - Any other panic is foreign, and must not be replaced.
//
// Each goroutine reads only its own stack. All of them share knownFrames.
//
// This assumes three things of the runtime, which Go does not promise:
//
//   - A panic runs deferred calls on top of the frames that panicked, and
//     [runtime.Callers] shows those frames, even for a panic that a later one has
//     replaced. If not, TestNoBodyRunsOnAfterItsScopeHasFailed fails.
//   - The frame of a panic is named runtime.gopanic. If not,
//     TestDoNeverHidesAForeignPanic fails.
//   - A function marked go:noinline has a frame of its own, which its entry address
//     identifies. If not, TestDoWorksInACallDeferredByAPanic fails.

// frame is what a place on the stack means to a Scope.
type frame uint8

const (
	ordinary frame = iota
	inPanic
	inDo
	inRaiseWithUndos
	inRaiseFirst
	inRaiseMore
	inRaiseFewer
	inRaiseAgain
)

// skipped counts the frames of Callers, of the function that calls it, and of that one's caller,
// such as leave and the Scope's method.
const skipped = 3

// panicUnderWay tells of the panic, if any, that has started since the nearest Do. It is
// either foreign, or an exit for that many Scopes. The argument is the first few frames,
// which leave has read.
func panicUnderWay(first []uintptr) (leaving int, foreign bool) {
	panicking, ours := false, false // the frame before was a panic; the latest panic is an exit
	for pcs, read := first, 0; len(pcs) > 0; {
		for _, pc := range pcs {
			switch frame := frameAt(pc); {
			case frame == inRaiseFirst:
				return max(leaving+1, 0), false
			case frame == inRaiseMore:
				leaving, ours = leaving+1, true
			case frame == inRaiseFewer:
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

// foreignPanic tells of a panic that is no exit.
type foreignPanic uint8

const (
	noPanic foreignPanic = iota
	plainPanic
	panicWithUndos // its value is an *errtree.Panic
)

// deferredBy returns the foreign panic that is running its caller, a deferred function.
func deferredBy() foreignPanic {
	var pcs [2]uintptr // what runs the deferred function, and what has called that
	switch {
	case runtime.Callers(skipped, pcs[:]) < len(pcs), frameAt(pcs[0]) != inPanic, frameAt(pcs[1]) >= inRaiseFirst:
		return noPanic
	case frameAt(pcs[1]) == inRaiseWithUndos:
		return panicWithUndos
	}
	return plainPanic
}

// knownFrames is a cache for frameAt. Each word holds a program counter and, in its
// lowest byte, the meaning, so one atomic load gives a consistent pair. It stays for the
// benchmark row DoFails.
var knownFrames [251]atomic.Uint64

// frameAt returns the meaning of a program counter from [runtime.Callers].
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
	case entry(errtree.RaiseWithUndos):
		meaning = inRaiseWithUndos
	case entry(raiseFirst):
		meaning = inRaiseFirst
	case entry(raiseMore):
		meaning = inRaiseMore
	case entry(raiseFewer):
		meaning = inRaiseFewer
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
