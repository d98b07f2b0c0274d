package flow

import (
	"errors"
	"log"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

var errBad = errors.New("bad")

func onlyGuards(err error) number {
	var rec traverse.Record // want `rec collects failures that nothing reads: return rec.Result`
	n := rec.Field("n", save())
	if !rec.Failed() {
		n++
	}
	if n > 1 && (rec.Passed("n")) {
		rec.Check("n", err)
	}
	return result.Ok(n)
}

var _ = func(err error) {
	var rec traverse.Record // want `rec collects failures`
	if rec.Check("", err); !rec.Failed() && err == nil {
		log.Print("fine")
	}
}

func verdicts(err error, cond bool) (ok bool, _ error) {
	var returned, leaves, either, early, fatal, asked, flagged, otherwise traverse.Record
	returned.Check("", err)
	leaves.Check("", err)
	either.Check("", err)
	early.Check("", err)
	fatal.Check("", err)
	asked.Check("", err)
	flagged.Check("", err)
	otherwise.Check("", err)
	if leaves.Failed() {
		return false, errBad
	}
	if either.Failed() || cond {
		return false, errBad
	}
	if !fatal.Passed("") {
		log.Fatal("bad")
	}
	if !flagged.Failed() {
		ok = true
	}
	if !otherwise.Failed() {
		log.Print("good")
	} else {
		log.Print("bad")
	}
	if !early.Failed() && cond {
		return true, nil
	}
	return !returned.Failed(), asked.Err()
}

func late(err error, xs []int) number {
	var rec traverse.Record
	r := rec.Result(rec.Field("n", save()))
	rec.Check("late", err) // want `this comes after the Record's last Result or Err, so its failure is lost: move it before`
	for range xs {
		each := new(traverse.Record)
		log.Print(each.Err())
		each.Field("late", save()) // want `comes after the Record's last`
	}
	return r
}

func inTime(err error, xs []int, take func(*traverse.Record)) (out error) {
	var twice, looped, handed, deferred, asked traverse.Record
	if err := twice.Err(); err != nil {
		return err
	}
	twice.Check("", err)
	for looped.Err() == nil {
		looped.Check("", err)
	}
	log.Print(handed.Err(), deferred.Err(), asked.Err())
	handed.Check("", err)
	take(&handed)
	defer func() { out = deferred.Err() }()
	deferred.Check("", err)
	if asked.Check("", err); asked.Failed() {
		return errBad
	}
	return twice.Err()
}

func unique(names []string, rec *traverse.Record) error {
	shared, pair := rule.Unique[string](), rule.Unique[string]()
	for _, name := range names {
		rec.Field("", rule.Required(name).Check(rule.Unique[string]())) // want `this rule.Unique sees only one value, so it never fails: make it once`
		rec.Check("", rule.Unique[string]()(name))                      // want `sees only one value`
		fresh := rule.Unique[string]()                                  // want `sees only one value`
		rec.Check("", fresh(name))
		rec.Check("", shared(name))
	}
	for i, inHeader := 0, rule.Unique[int](); i < 2; i++ {
		rec.Check("", inHeader(i))
	}
	captured, given := rule.Unique[string](), rule.Unique[string]()
	return errors.Join(pair("a"), pair("b"), traverse.Each(names, rule.Unique[string]()), traverse.Each(names, given),
		traverse.Each(names, func(name string) error { return captured(name) }))
}

func leavesOnSuccess(err error, xs []int) {
outer:
	for range xs {
		var next, labelled, jumps, exits, panics traverse.Record
		if next.Check("", err); !next.Failed() {
			continue
		}
		if labelled.Check("", err); !labelled.Failed() {
			break outer
		}
		if jumps.Check("", err); !jumps.Failed() {
			goto end
		}
		if exits.Check("", err); !exits.Failed() {
			log.Fatalln("it should have failed")
		}
		if panics.Check("", err); !panics.Failed() {
			panic("it should have failed")
		}
	}
end:
	log.Print("done")
}

func fatalAfterTheEnd(err error) {
	var rec traverse.Record
	log.Print(rec.Err())
	if err != nil {
		rec.Check("", err) // want `comes after the Record's last`
		log.Fatal("stop")
	}
	log.Print(rec.Err())
}

func guardSetsAnOutcome(err error) (r number, rs []number, out error) {
	var one, many, cleared traverse.Record
	out = errBad
	if one.Check("", err); !one.Failed() {
		r = result.Ok(1)
	}
	if many.Check("", err); !many.Failed() {
		rs = append(rs, r)
	}
	if cleared.Check("", err); !cleared.Failed() {
		out = nil
	}
	return r, rs, out
}

func guardSetsANumber(err error) (n int) {
	var rec traverse.Record // want `rec collects failures`
	if rec.Check("", err); !rec.Failed() {
		n = 1
	}
	return n
}
