package main_test

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
	"github.com/otherwise/otherwise/docs/examples/hotel/store"
	"github.com/otherwise/otherwise/result"
)

var (
	everyFault = []fault{failsBefore, failsAfter, hangUp, panicsBefore, panicsAfter}
	undos      = []string{"release", "refund", "cancel"}
)

// TestSweep gives each step of Book each fault. It does so with every undo working, and with each one failing.
func TestSweep(t *testing.T) {
	sweep(t, bookAndJudge, undoFaults(), map[string][]string{
		"a b":       {"find a", "find b", "hold a", "hold b", "charge", "save"},
		"a taken b": {"hold a", "hold taken", "hold b"},
	})
}

// TestSweepWithAKey does the same to BookOnce and to the writes of its claim. It repeats the request
// inside each step and each undo, and after each case.
func TestSweepWithAKey(t *testing.T) {
	later := undoFaults()
	for _, f := range everyFault {
		later = append(later, map[string]fault{"give up": f})
	}
	sweep(t, repeatAndJudge, later, map[string][]string{
		"a b":       {"claim", "find a", "find b", "hold a", "hold b", "charge", "save", "mark"},
		"a taken b": {"claim", "hold a", "hold taken", "hold b"},
	})
}

// faultsOf lets only the charge land late, since only the bank promises to refuse it then.
func faultsOf(step string) []fault {
	if step == "charge" {
		return append(slices.Clone(everyFault), landsLate)
	}
	return everyFault
}

func undoFaults() []map[string]fault {
	faults := []map[string]fault{nil}
	for _, undo := range undos {
		for _, f := range []fault{failsBefore, failsAfter, panicsBefore} {
			faults = append(faults, map[string]fault{undo: f})
		}
	}
	return faults
}

// A trial is one case of a sweep: a request for some rooms, in a world where one step has a fault.
type trial struct {
	*world
	rooms []string
	step  string
}

// sweep gives each step each fault, together with each of the later faults. It takes the steps by the rooms that are asked for.
func sweep(t *testing.T, judge func(context.Context, *testing.T, trial), later []map[string]fault, steps map[string][]string) {
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		for rooms, steps := range steps {
			for _, step := range steps {
				for _, f := range faultsOf(step) {
					for _, then := range later {
						t.Run(fmt.Sprint(rooms, ", ", step, " ", f, ", ", then), func(t *testing.T) {
							ctx, hangUpNow := context.WithCancel(t.Context())
							defer hangUpNow()
							w := newWorld(t, store.SQL{DB: db}, lo.Assign(then, map[string]fault{step: f}), hangUpNow)
							judge(ctx, t, trial{w, strings.Fields(rooms), step})
						})
					}
				}
			}
		}
	})
}

func bookAndJudge(ctx context.Context, t *testing.T, c trial) {
	booking, err := domain.Hotel{Store: c, Bank: c}.Book(ctx, "ada", c.rooms)
	c.judgeAttempt(t, booking.ID, err)
}

// judgeAttempt returns what the attempt has left.
func (c trial) judgeAttempt(t *testing.T, id string, err error) []string {
	left := withoutOtherGuest(t, c.settle())
	switch {
	case err == nil:
		assert.ElementsMatch(t, wholeBooking(id), left)
	case errors.Is(err, result.ErrUndo):
		for _, line := range left {
			require.ErrorContains(t, err, "booking "+strings.Fields(line)[0], "the error says whose work may be left")
		}
	default:
		assert.Empty(t, left, "left in silence, after: %v", err)
	}

	// So that neither a fault that never strikes nor a Book that always fails can pass:
	require.Contains(t, c.struck, c.step)
	assert.Equal(t, lo.Some(c.struck, undos), errors.Is(err, result.ErrUndo), "ErrUndo is for a failed undo: %v", err)
	pastLookUps := c.step != "claim" && !strings.HasPrefix(c.step, "find")
	canSucceed := c.step == "mark" || c.faults[c.step] == hangUp && pastLookUps && !slices.Contains(c.rooms, "taken")
	assert.Equal(t, canSucceed, err == nil, err)
	return left
}

func withoutOtherGuest(t *testing.T, found []string) []string {
	before := append(slices.Clone(otherGuest), "other pays 400")
	require.Subset(t, found, before, "another guest's booking is untouched")
	return lo.Without(found, before...)
}

func wholeBooking(id string) []string {
	return []string{id + " holds a", id + " holds b", id + " pays 300", id + " books a for ada", id + " books b for ada"}
}

func repeatAndJudge(ctx context.Context, t *testing.T, c trial) {
	repeat := func() (string, error) { return c.sound().BookOnce(t.Context(), "ada", "key", c.rooms) }
	c.during = func(call string) {
		if !slices.Contains([]string{"claim", "mark", "give up"}, call) { // a step or an undo
			assert.Equal(t, domain.ErrUnfinished, lo.T2(repeat()).B, "during %s", call)
		}
	}
	id, err := domain.Hotel{Store: c, Bank: c}.BookOnce(ctx, "ada", "key", c.rooms)
	left := c.judgeAttempt(t, id, err)

	secondID, secondErr := repeat()
	leftByBoth := withoutOtherGuest(t, c.lines())
	assert.LessOrEqual(t, len(lo.Without(slices.Collect(maps.Keys(c.ledger)), "other")), 1, "charges for one key")
	hadNoEffect := func(call string) bool { return c.faults[call] == failsBefore || c.faults[call] == panicsBefore }
	switch {
	case errors.Is(err, result.ErrUndo), hadNoEffect("mark"), err != nil && hadNoEffect("give up") && !hadNoEffect("claim"):
		assert.Equal(t, domain.ErrUnfinished, secondErr, "the claim stays")
		assert.ElementsMatch(t, left, leftByBoth)
		var claimed string
		require.NoError(t, c.store.DB.QueryRow("select id from claims where not done").Scan(&claimed))
		assert.Contains(t, fmt.Sprint(id, err), claimed, "the outcome names the claim that stays")
	case err == nil:
		require.NoError(t, secondErr)
		assert.Equal(t, id, secondID)
		assert.ElementsMatch(t, left, leftByBoth)
	case slices.Contains(c.rooms, "taken"):
		require.ErrorIs(t, secondErr, domain.ErrSoldOut, "a new attempt")
		assert.Empty(t, leftByBoth)
	default:
		require.NoError(t, secondErr, "a new attempt")
		assert.NotContains(t, err.Error(), secondID, "with a new id")
		assert.ElementsMatch(t, wholeBooking(secondID), leftByBoth)
	}
}
