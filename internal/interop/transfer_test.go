package interop_test

import (
	"context"
	"database/sql"
	"errors"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule"
)

// A transaction in the body of a Do needs no helper, as docs/services.md says.

var errNoFunds = errors.New("not enough money")

func transfer(ctx context.Context, db *sql.DB, from, to string, cents int) result.Result[int] {
	const add = "update accounts set cents = cents + $1 where name = $2 returning cents"
	return result.Do(func(s *result.Scope) (left int) {
		s.Check(rule.Min(1)(cents))
		tx := s.Try(db.BeginTx(ctx, nil))
		defer tx.Rollback()

		s.Check(tx.QueryRowContext(ctx, add, -cents, from).Scan(&left))
		if left < 0 {
			s.Check(errNoFunds)
		}
		s.Check(tx.QueryRowContext(ctx, add, cents, to).Scan(new(int)))
		s.Check(tx.Commit())
		return left
	})
}

func openBank(t *testing.T) *sql.DB {
	db := openPostgres(t)
	exec(t, db, "create table accounts (name text primary key, cents integer unique initially deferred)")
	exec(t, db, "insert into accounts values ('ada', 100), ('alan', 0)")
	return db
}

// requireBalances also waits for, and so requires, the end of any transaction on the accounts.
func requireBalances(t *testing.T, db *sql.DB, want string) {
	t.Helper()
	var got string
	require.NoError(t, db.QueryRow("select string_agg(cents::text, ' ' order by name) from (select * from accounts for update) a").Scan(&got))
	require.Equal(t, want, got)
}

func TestTransfer(t *testing.T) {
	db := openBank(t)
	require.ErrorIs(t, transfer(t.Context(), db, "ada", "alan", 101).Err(), errNoFunds)
	require.ErrorIs(t, transfer(t.Context(), db, "ada", "nobody", 1).Err(), sql.ErrNoRows)
	require.EqualError(t, transfer(t.Context(), db, "ada", "alan", -1).Err(), "must be at least 1")
	// Two equal balances break the deferred constraint, so only the commit fails.
	require.ErrorContains(t, transfer(t.Context(), db, "ada", "alan", 50).Err(), "23505")
	assert.Zero(t, db.Stats().InUse)
	requireBalances(t, db, "100 0")

	assert.Equal(t, result.Ok(70), transfer(t.Context(), db, "ada", "alan", 30))
	requireBalances(t, db, "70 30")
}

func TestTransferThatIsCancelledHalfway(t *testing.T) {
	db := openBank(t)
	blocker := lo.Must(db.Begin())
	var pid int
	require.NoError(t, blocker.QueryRow("select pg_backend_pid() from accounts where name = 'alan' for update").Scan(&pid))

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	outcome := make(chan result.Result[int])
	go func() { outcome <- transfer(ctx, db, "ada", "alan", 30) }()
	for waiting := false; !waiting; { // it has taken the money, and waits to give it
		require.NoError(t, db.QueryRow("select exists (select from pg_stat_activity where $1 = any(pg_blocking_pids(pid)))", pid).Scan(&waiting))
	}
	cancel()
	require.ErrorIs(t, (<-outcome).Err(), context.Canceled)
	require.NoError(t, blocker.Rollback())
	requireBalances(t, db, "100 0")
}
