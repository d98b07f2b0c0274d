package store

import (
	"context"

	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
)

// Claim takes one statement, so that only one of two requests can win. Its update changes nothing, and
// is there because "do nothing" would return no row.
func (s SQL) Claim(ctx context.Context, claim domain.Claim) (domain.Claim, error) {
	const insert = `insert into claims (guest, key, id, rooms) values ($1, $2, $3, $4)
		on conflict (guest, key) do update set rooms = claims.rooms
		returning id, rooms, done`
	row := s.DB.QueryRowContext(ctx, insert, claim.Guest, claim.Key, claim.ID, claim.Rooms)
	err := row.Scan(&claim.ID, &claim.Rooms, &claim.Done)
	return claim, err
}

// MarkDone notes that an attempt has succeeded.
func (s SQL) MarkDone(ctx context.Context, id string) error {
	_, err := s.DB.ExecContext(ctx, "update claims set done = true where id = $1", id)
	return err
}

// GiveUp deletes an attempt's claim. To go by the key could delete that of another attempt.
func (s SQL) GiveUp(ctx context.Context, id string) error {
	_, err := s.DB.ExecContext(ctx, "delete from claims where id = $1", id)
	return err
}
