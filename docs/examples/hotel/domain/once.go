package domain

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"regexp"
	"slices"
	"uuid"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// Claim gives a guest's key to one attempt, so that a repeat of the request starts no other.
//
// It is stored before the attempt's first effect, and given up only if nothing of the attempt is left.
// So at most one charge stands for a key. It is marked as done only when no undo can run any more.
type Claim struct {
	Guest, Key string
	ID         string // of the attempt
	Rooms      string // that it asked for
	Done       bool
}

// ErrUnfinished refuses a repeat whose first attempt is running, or has left its claim behind.
var ErrUnfinished = Refusal{http.StatusConflict, "an earlier attempt has not finished"}

var (
	errOtherRooms = &rule.Violation{Code: "reused", Message: "was used for other rooms"}
	checkKey      = rule.Matches(regexp.MustCompile(`^[ -~]{1,255}$`)) // printable ASCII, short enough for an index
)

// BookOnce is like Book for a request that may be sent again with the same key. It returns the booking's id.
func (h Hotel) BookOnce(ctx context.Context, guest, key string, names []string) (string, error) {
	if err := checkKey(key); err != nil {
		return "", traverse.ErrorAt("key", err)
	}
	if err := checkNames(guest, names); err != nil {
		return "", err
	}
	id := uuid.New().String()
	rooms := fmt.Sprintf("%+q", slices.Sorted(slices.Values(names)))

	var claim Claim
	err := write(ctx, func(ctx context.Context) (err error) {
		claim, err = h.Store.Claim(ctx, Claim{Guest: guest, Key: key, ID: id, Rooms: rooms})
		return err
	})
	switch {
	case err != nil: // the claim may be stored all the same
		return "", h.giveUp(ctx, id, fmt.Errorf("booking %s: claim: %w", id, err))
	case claim.ID == id:
		return h.bookClaimed(ctx, claim, names)
	case claim.Rooms != rooms:
		return "", traverse.ErrorAt("key", errOtherRooms)
	case !claim.Done:
		return "", ErrUnfinished
	}
	return claim.ID, nil
}

func (h Hotel) bookClaimed(ctx context.Context, claim Claim, names []string) (string, error) {
	_, err := h.attempt(ctx, claim.ID, claim.Guest, names)
	if errors.Is(err, result.ErrUndo) {
		return "", err // something may be left, so the claim stays
	}
	if err != nil {
		return "", h.giveUp(ctx, claim.ID, err)
	}
	if err := write(ctx, func(ctx context.Context) error { return h.Store.MarkDone(ctx, claim.ID) }); err != nil {
		slog.Error("the booking stands, but its claim may not be marked as done", "id", claim.ID, "error", err)
	}
	return claim.ID, nil
}

// giveUp frees the key of an attempt that has failed. It returns that failure, joined with its own.
func (h Hotel) giveUp(ctx context.Context, id string, failure error) error {
	if err := write(ctx, func(ctx context.Context) error { return h.Store.GiveUp(ctx, id) }); err != nil {
		return errors.Join(failure, fmt.Errorf("give up the claim: %w", err))
	}
	return failure
}

// write runs f, which no hang-up stops, with a timeout of its own. It turns a panic into an error.
func write(ctx context.Context, f func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), timeout)
	defer cancel()
	return result.Catch(func() (struct{}, error) { return struct{}{}, f(ctx) }).Err()
}
