package resultcheck

import (
	"slices"

	"golang.org/x/tools/go/ssa"
)

// checkLateFailures reports each Field or Check of a local Record that comes after
// a Result or an Err, and that nothing which asks comes after.
func (f flow) checkLateFailures(rec *ssa.Alloc) {
	if baseName(rec.Type()) != recordType {
		return
	}
	var collects, ends, asks []ssa.Instruction
	for _, user := range *rec.Referrers() {
		if _, ok := user.(*ssa.DebugRef); ok {
			continue
		}
		if _, ok := user.(*ssa.Call); !ok || f.calls[user.Pos()] == nil {
			return // it is handed on, or a closure has it
		}
		switch calleeName(f.pass.TypesInfo, f.calls[user.Pos()]) {
		case recordType + ".Field", recordType + ".Check":
			collects = append(collects, user)
		case recordType + ".Result", recordType + ".Err":
			ends, asks = append(ends, user), append(asks, user)
		default:
			asks = append(asks, user)
		}
	}
	for _, collect := range collects {
		if !leadsTo(collect, asks, rec) && slices.ContainsFunc(ends, func(end ssa.Instruction) bool {
			return leadsTo(end, []ssa.Instruction{collect}, rec)
		}) {
			f.pass.ReportRangef(f.calls[collect.Pos()], "this comes after the Record's last Result or Err, so its failure is lost: move it before that")
		}
	}
}

// leadsTo reports whether one of the targets can run after from, and before barrier.
func leadsTo(from ssa.Instruction, targets []ssa.Instruction, barrier ssa.Instruction) bool {
	seen := map[*ssa.BasicBlock]bool{}
	var search func(*ssa.BasicBlock, int) bool
	search = func(block *ssa.BasicBlock, start int) bool {
		for _, instr := range block.Instrs[start:] {
			if instr == barrier || slices.Contains(targets, instr) {
				return instr != barrier
			}
		}
		return slices.ContainsFunc(block.Succs, func(next *ssa.BasicBlock) bool {
			fresh := !seen[next]
			seen[next] = true
			return fresh && search(next, 0)
		})
	}
	return search(from.Block(), slices.Index(from.Block().Instrs, from)+1)
}
