package resultcheck

// Each question about a function has the form "does it do this, itself or through one that it calls?".
// The answer is worked out once and kept, so a package takes time in proportion to its calls.
//
// Functions may call each other, so a search can come to one whose answer is still open. It is told no
// for now, and is noted as an asker. A yes then passes on to every asker. So when the outermost
// question returns, each answer that it has touched is final.

// question is something that is asked about one parameter, or one body.
type question struct {
	what    action
	subject any
}

type answer struct {
	yes    bool
	askers []*answer // each is yes if this one is
}

type answers map[question]*answer

// ask answers q, and calls find only the first time. Find must pass its argument on as the asker of each
// question whose yes would be its own. Any other question has a nil asker, and must not lead back to q.
func (known answers) ask(q question, asker *answer, find func(*answer) bool) bool {
	a := known[q]
	if a == nil {
		a = new(answer)
		known[q] = a
		if find(a) {
			a.confirm()
		}
	}
	if asker != nil && !a.yes {
		a.askers = append(a.askers, asker)
	}
	return a.yes
}

func (a *answer) confirm() {
	if !a.yes {
		a.yes = true
		for _, asker := range a.askers {
			asker.confirm()
		}
	}
}
