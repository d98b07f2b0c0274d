package option_test

import (
	"fmt"
	"io"
	"log/slog"
	"strings"
	"sync"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule"
)

type person struct {
	Name   string
	Parent option.Option[*person]
}

// link leads wherever a test points it.
type link struct{ To any }

var allVerbs = []string{"%v", "%+v", "%#v", "%s", "%q", "%x", "%d", "%6.2f", "%t"}

func loggedAsText(v any) string {
	var out strings.Builder
	slog.New(slog.NewTextHandler(&out, nil)).Info("", "v", v)
	return out.String()
}

func TestPointerThatLeadsBackToItselfPrintsAsAnAddress(t *testing.T) {
	ann := &person{Name: "Ann"}
	ann.Parent = option.Some(ann)
	assert.Equal(t, fmt.Sprintf("&{Ann Some(%p)}", ann), fmt.Sprint(ann))
	assert.Equal(t, fmt.Sprintf("Some(&{Bob Some(%p)})", ann), option.Some(&person{"Bob", ann.Parent}).String())
	assert.Equal(t, fmt.Sprintf(`"%p"`, ann), testkit.Logged(ann.Parent))
	assert.Contains(t, loggedAsText(ann), fmt.Sprintf("Parent:Some(%p)", ann))
}

func TestCycleThroughAnyContainerAndAnyValue(t *testing.T) {
	type embedded struct{ option.Option[*link] }
	type promoted struct{ link }
	for name, wrap := range map[string]func(*link) any{
		"Option":         func(l *link) any { return option.Some(l) },
		"Result":         func(l *link) any { return result.Ok(l) },
		"Left":           func(l *link) any { return either.Left[*link, int](l) },
		"Right":          func(l *link) any { return either.Right[int](l) },
		"nested":         func(l *link) any { return result.Ok(option.Some[any](l)) },
		"by value":       func(l *link) any { return option.Some(link{option.Some(l)}) },
		"by pointer":     func(l *link) any { return new(option.Some(l)) },
		"slice":          func(l *link) any { return []any{nil, 1, option.Some(l)} },
		"array":          func(l *link) any { return [1]option.Option[*link]{option.Some(l)} },
		"map":            func(l *link) any { return map[string]any{"a": option.Some(l)} },
		"key":            func(l *link) any { return map[option.Option[*link]]int{option.Some(l): 1} },
		"embedded":       func(l *link) any { return embedded{option.Some(l)} },
		"promoted field": func(l *link) any { return promoted{link{option.Some(l)}} },
	} {
		l := new(link)
		l.To = wrap(l)
		for _, verb := range allVerbs {
			assert.Contains(t, fmt.Sprintf(verb, l), fmt.Sprintf("(%p)", l), "%s with %s", name, verb)
		}
		assert.Contains(t, loggedAsText(l.To), fmt.Sprintf("%p", l), name)
	}
}

func TestCycleThroughAMemberOrTheContainerItself(t *testing.T) {
	type member struct{ Next rule.JSON[*member] }
	outer := rule.Decode[member]([]byte(`{"Next":{}}`)).MustGet()
	inner := outer.Next.Result().MustGet()
	*inner = outer
	assert.Equal(t, fmt.Sprintf("{Ok(%p)}", inner), fmt.Sprint(outer))

	var self option.Option[any]
	self = option.Some[any](&self)
	assert.Equal(t, fmt.Sprintf("Some(%p)", &self), self.String())
	assert.Equal(t, fmt.Sprintf(`"%p"`, &self), testkit.Logged(self))
}

// named has a String, but a verb such as %d does not call it.
type named struct{ Parent option.Option[*named] }

func (*named) String() string { return "Ann" }

type retried struct{ Last result.Result[int] }

func (*retried) Error() string { return "retried" }

func TestCycleThatThePrinterNeverEntersChangesNothing(t *testing.T) {
	n := new(named)
	n.Parent = option.Some(n)
	assert.Equal(t, fmt.Sprintf("Some(Ann) Some(%p) Some(%[1]p)", n), fmt.Sprintf("%v %[1]d %#[1]v", n.Parent))
	assert.Same(t, n, n.Parent.LogValue().Any())

	err := new(retried)
	err.Last = result.Err[int](err)
	assert.Equal(t, fmt.Sprintf("Err(retried) Err(%p)", err), fmt.Sprintf("%v %#[1]v", err.Last))

	type private struct{ back any }
	for _, wrap := range []func(*link) any{
		func(l *link) any { return l },
		func(l *link) any { return private{option.Some(l)} },
		func(l *link) any { return option.Some(hidden{option.Some(l)}) },
	} {
		l := new(link)
		l.To = wrap(l)
		assert.Equal(t, "Some("+fmt.Sprint(l)+")", option.Some(l).String())
	}

	type untagged struct {
		Name   string
		Parent option.Option[*untagged] `json:"-"`
	}
	u := &untagged{Name: "Ann"}
	u.Parent = option.Some(u)
	assert.Equal(t, `{"Name":"Ann"}`, testkit.Logged(u.Parent))
	assert.Contains(t, loggedAsText(u.Parent), fmt.Sprintf("Parent:Some(%p)", u))
}

type hidden struct{ Back any }

func (*hidden) String() string { return "hidden" }

func TestOnlyThePointersOnACyclePrintAsAddresses(t *testing.T) {
	type node struct{ Next []option.Option[*node] }
	testkit.Property(t, func(t *rapid.T) {
		nodes := lo.Times(6, func(int) *node { return new(node) })
		for _, n := range nodes {
			for _, i := range rapid.SliceOfN(rapid.IntRange(0, 5), 0, 2).Draw(t, "next") {
				n.Next = append(n.Next, option.Some(nodes[i]))
			}
		}
		var reaches func(from, to *node, steps int) bool
		reaches = func(from, to *node, steps int) bool {
			return steps > 0 && lo.SomeBy(from.Next, func(o option.Option[*node]) bool { return o.OrZero() == to || reaches(o.OrZero(), to, steps-1) })
		}
		var want func(option.Option[*node], int) string
		want = func(o option.Option[*node], _ int) string {
			if n := o.OrZero(); reaches(n, n, len(nodes)) {
				return fmt.Sprintf("Some(%p)", n)
			}
			return "Some(&{[" + strings.Join(lo.Map(o.OrZero().Next, want), " ") + "]})"
		}
		for _, n := range nodes {
			require.Equal(t, want(option.Some(n), 0), option.Some(n).String())
		}
	})
}

// ancestry returns the youngest of so many people, the oldest of whom is their own parent.
func ancestry(people int) option.Option[*person] {
	oldest := new(person)
	oldest.Parent = option.Some(oldest)
	youngest := oldest.Parent
	for range people {
		youngest = option.Some(&person{Parent: youngest})
	}
	return youngest
}

func TestAChainIsSearchedOnce(t *testing.T) {
	testkit.RequireLinear(t, 50, func(people int) float64 {
		youngest := ancestry(people)
		return testing.AllocsPerRun(1, func() { _ = youngest.String() })
	})
}

func TestCycleThatIsMadeAfterAPrintIsFound(t *testing.T) {
	ann := &person{Name: "Ann"}
	bob := &person{"Bob", option.Some(ann)}
	assert.Equal(t, "Some(&{Bob Some(&{Ann None})})", option.Some(bob).String())
	ann.Parent = option.Some(bob)
	assert.Equal(t, fmt.Sprintf("Some(%p)", ann), bob.Parent.String())
}

func TestGoroutinesMayPrintOneValue(t *testing.T) {
	youngest := ancestry(20)
	want := youngest.String()
	var printers sync.WaitGroup
	for range 8 {
		printers.Go(func() { assert.Equal(t, want, youngest.String()) })
	}
	printers.Wait()
}

func TestLogReadsNothingThatALockMayGuard(t *testing.T) {
	type session struct {
		mu     sync.Mutex
		Values map[int]any
		Recent []any
	}
	type lockedElsewhere struct{ Values map[int]any }
	s := &session{Values: map[int]any{}}
	log := slog.New(slog.NewJSONHandler(io.Discard, &slog.HandlerOptions{
		ReplaceAttr: func(_ []string, a slog.Attr) slog.Attr { return slog.String(a.Key, "replaced") },
	}))
	var both sync.WaitGroup
	both.Go(func() {
		for i := range 20_000 {
			s.mu.Lock()
			s.Values[i%100], s.Recent = i, []any{i}
			s.mu.Unlock()
		}
	})
	both.Go(func() {
		for range 2000 {
			log.Info("", "a", option.Some(s), "b", result.Ok(s), "c", option.Some(&lockedElsewhere{s.Values}))
		}
	})
	both.Wait()

	s.Values[0], s.Recent = option.Some(s), []any{option.Some(s)}
	assert.Same(t, s, option.Some(s).LogValue().Any(), "the handler gets the pointer, and not its address as text")
}
