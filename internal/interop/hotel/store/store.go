// Package store keeps a hotel's rooms and bookings in SQL tables.
package store

import (
	"context"
	"database/sql"
	"errors"

	"github.com/otherwise/otherwise/internal/interop/hotel"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/traverse"
)

// SQL is a [hotel.Store].
type SQL struct{ DB *sql.DB }

// Room returns None if there is no such room.
func (s SQL) Room(ctx context.Context, name string) (option.Option[hotel.Room], error) {
	room := hotel.Room{Name: name}
	err := s.DB.QueryRowContext(ctx, "select cents from rooms where name = $1", name).Scan(&room.Cents)
	if errors.Is(err, sql.ErrNoRows) {
		return option.None[hotel.Room](), nil
	}
	return option.Of(room, err == nil), err
}

// Hold takes a room off the market.
func (s SQL) Hold(ctx context.Context, room hotel.Room) error {
	err := s.DB.QueryRowContext(ctx, "update rooms set held = 1 where name = $1 and held = 0 returning held", room.Name).Scan(new(int))
	if errors.Is(err, sql.ErrNoRows) {
		return hotel.ErrSoldOut
	}
	return err
}

// Release undoes Hold.
func (s SQL) Release(ctx context.Context, room hotel.Room) error {
	_, err := s.DB.ExecContext(ctx, "update rooms set held = 0 where name = $1", room.Name)
	return err
}

// Save stores a booking for each room, or for none.
func (s SQL) Save(ctx context.Context, guest string, rooms []hotel.Room) error {
	return inTx(ctx, s.DB, func(tx *sql.Tx) error {
		return traverse.Each(rooms, func(room hotel.Room) error {
			_, err := tx.ExecContext(ctx, "insert into bookings values ($1, $2)", room.Name, guest)
			return err
		})
	})
}

func inTx(ctx context.Context, db *sql.DB, f func(*sql.Tx) error) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := f(tx); err != nil {
		return err
	}
	return tx.Commit()
}
