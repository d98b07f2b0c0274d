// Package store keeps a hotel's rooms and bookings in SQL tables.
package store

import (
	"context"
	"database/sql"
	"errors"

	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/traverse"
)

// Schema creates the tables, in SQLite or PostgreSQL. The column held_by has the id of a booking.
const Schema = `
	create table rooms (name text primary key, cents integer not null, held_by text);
	create table bookings (id text not null, room text not null, guest text not null);
	create table claims (
		guest text not null, key text not null, id text not null unique, rooms text not null,
		done boolean not null default false, primary key (guest, key))`

// SQL is a [domain.Store].
type SQL struct{ DB *sql.DB }

// Room returns None if there is no such room.
func (s SQL) Room(ctx context.Context, name string) (option.Option[domain.Room], error) {
	room := domain.Room{Name: name}
	err := s.DB.QueryRowContext(ctx, "select cents from rooms where name = $1", name).Scan(&room.Cents)
	if errors.Is(err, sql.ErrNoRows) {
		return option.None[domain.Room](), nil
	}
	return option.Of(room, err == nil), err
}

// Hold takes a room off the market for one booking.
func (s SQL) Hold(ctx context.Context, id string, room domain.Room) error {
	const hold = "update rooms set held_by = $1 where name = $2 and held_by is null returning 1"
	err := s.DB.QueryRowContext(ctx, hold, id, room.Name).Scan(new(int))
	if errors.Is(err, sql.ErrNoRows) {
		return domain.ErrSoldOut
	}
	return err
}

// Release frees the rooms that a booking holds. To go by a room's name would free another guest's room.
func (s SQL) Release(ctx context.Context, id string) error {
	_, err := s.DB.ExecContext(ctx, "update rooms set held_by = null where held_by = $1", id)
	return err
}

// Save stores a row for each room of a booking, or for none.
func (s SQL) Save(ctx context.Context, booking domain.Booking) error {
	return inTx(ctx, s.DB, func(tx *sql.Tx) error {
		return traverse.Each(booking.Rooms, func(room domain.Room) error {
			_, err := tx.ExecContext(ctx, "insert into bookings values ($1, $2, $3)", booking.ID, room.Name, booking.Guest)
			return err
		})
	})
}

// Cancel undoes Save, whose commit may have succeeded although its reply was lost.
func (s SQL) Cancel(ctx context.Context, id string) error {
	_, err := s.DB.ExecContext(ctx, "delete from bookings where id = $1", id)
	return err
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
