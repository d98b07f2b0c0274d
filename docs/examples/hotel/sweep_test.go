package main_test

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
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

// TestSweep gives each step of Book each fault. It does so with every undo working, and with each one failing.
func TestSweep(t *testing.T) {
	steps := map[string][]string{ // by the rooms that are asked for
		"a b":       {"find a", "find b", "hold a", "hold b", "charge", "save"},
		"a taken b": {"hold a", "hold taken", "hold b"},
	}
	undoFaults := []map[string]fault{nil}
	for _, undo := range []string{"release", "refund", "cancel"} {
		for _, f := range []fault{failsBefore, failsAfter, panicsBefore} {
			undoFaults = append(undoFaults, map[string]fault{undo: f})
		}
	}
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		for rooms, steps := range steps {
			for _, step := range steps {
				for _, f := range []fault{failsBefore, failsAfter, hangUp, panicsBefore, panicsAfter} {
					for _, ofUndo := range undoFaults {
						t.Run(fmt.Sprint(rooms, ", ", step, " ", f, ", ", ofUndo), func(t *testing.T) {
							bookAndJudge(t, db, strings.Fields(rooms), step, lo.Assign(ofUndo, map[string]fault{step: f}))
						})
					}
				}
			}
		}
	})
}

func bookAndJudge(t *testing.T, db *sql.DB, rooms []string, step string, faults map[string]fault) {
	ctx, hangUpNow := context.WithCancel(t.Context())
	defer hangUpNow()
	w := newWorld(t, store.SQL{DB: db}, faults, hangUpNow)
	booking, err := domain.Hotel{Store: w, Bank: w}.Book(ctx, "ada", rooms)
	found := w.settle()

	before := append(slices.Clone(otherGuest), "other pays 400")
	require.Subset(t, found, before, "another guest's booking is untouched")
	left := lo.Without(found, before...)
	switch id := booking.ID; {
	case err == nil:
		assert.ElementsMatch(t, []string{id + " holds a", id + " holds b", id + " pays 300", id + " books a for ada", id + " books b for ada"}, left)
	case errors.Is(err, result.ErrUndo):
		for _, line := range left {
			require.ErrorContains(t, err, "booking "+strings.Fields(line)[0], "the error says whose work may be left")
		}
	default:
		assert.Empty(t, left, "left in silence, after: %v", err)
	}

	// So that neither a fault that never strikes nor a Book that always fails can pass:
	require.Contains(t, w.struck, step)
	assert.Equal(t, len(w.struck) > 1, errors.Is(err, result.ErrUndo), "ErrUndo is for a failed undo: %v", err)
	canSucceed := faults[step] == hangUp && !strings.HasPrefix(step, "find") && !slices.Contains(rooms, "taken")
	assert.Equal(t, canSucceed, err == nil, err)
}
