package interop_test

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/go-sql-driver/mysql"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

// The recipe of docs/pipelines.md and docs/databases.md for an import through database/sql.

type (
	RawItem struct {
		csvfile.Row
		SKU, Qty string
	}
	Item struct {
		Line int
		SKU  string
		Qty  int
	}
)

func parseItem(raw RawItem) result.Result[Item] {
	var rec traverse.Record
	return rec.Result(Item{raw.Line, rec.Field("sku", rule.Text(raw.SKU)), rec.Field("qty", rule.Int(raw.Qty))})
}

var importTables = []string{
	"create table items (sku varchar(20), qty integer check (qty > 0))",
	"create table rejects (line integer, reason text, text text/*!(20000000)*/)", // MySQL alone reads the size, and needs it
	"create table progress (summary text, next integer)",
	"insert into progress values ('{}', 0)",
}

// progress is stored as JSON. A Summary alone cannot tell that the file is another.
type progress struct {
	traverse.Summary
	Checksum string // of the file, or empty if none has been stored yet
}

// loadProgress returns the stored progress with the file's checksum, or refuses the file. It rewinds that.
func loadProgress(ctx context.Context, db *sql.DB, file io.ReadSeeker) (progress, error) {
	return result.Do(func(s *result.Scope) (stored progress) {
		var text []byte
		s.Check(db.QueryRowContext(ctx, "select summary from progress").Scan(&text))
		s.Check(json.Unmarshal(text, &stored))

		hash := sha256.New()
		s.Try(file.Seek(0, io.SeekStart))
		s.Try(io.Copy(hash, file))
		s.Try(file.Seek(0, io.SeekStart))
		checksum := hex.EncodeToString(hash.Sum(nil))
		if stored.Checksum != "" && stored.Checksum != checksum {
			s.Check(errors.New("the stored progress is that of another file"))
		}
		return progress{stored.Summary, checksum}
	}).Get()
}

func importOnce(ctx context.Context, db *sql.DB, file io.ReadSeeker) (traverse.Summary, error) {
	stored, err := loadProgress(ctx, db, file)
	if err != nil {
		return traverse.Summary{}, err
	}
	unique := rule.Unique[string]()
	return csvfile.From[RawItem](file).
		FlatMap(parseItem).
		Check(func(item Item) error { return unique(item.SKU) }).
		Resume(stored.Summary).
		RejectViolations(100, nil).
		Commit(ctx, 500, func(batch *traverse.Batch[csvfile.Row, Item]) error {
			tx, err := db.BeginTx(ctx, nil)
			if err != nil {
				return err
			}
			defer tx.Rollback()
			written, err := batch.Write(func(items []Item) error { return insertAllOrNone(ctx, tx, items) })
			if err != nil {
				return err
			}
			if err := saveProgress(ctx, tx, written, stored.Checksum); err != nil {
				return err
			}
			return tx.Commit()
		})
}

func insertAllOrNone(ctx context.Context, tx *sql.Tx, items []Item) error {
	if _, err := tx.ExecContext(ctx, "savepoint part"); err != nil {
		return err
	}
	var failure error
	for _, item := range items {
		if err := insert(ctx, tx, item); err != nil {
			_, rollbackErr := tx.ExecContext(ctx, "rollback to savepoint part")
			failure = errors.Join(fmt.Errorf("line %d: %w", item.Line, err), rollbackErr)
			break
		}
	}
	_, err := tx.ExecContext(ctx, "release savepoint part")
	return errors.Join(failure, err)
}

func insert(ctx context.Context, tx *sql.Tx, item Item) error {
	inserted, err := tx.ExecContext(ctx, "insert into items (sku, qty) values ($1, $2)", item.SKU, item.Qty)
	if err != nil {
		return refusal(err)
	}
	n, err := inserted.RowsAffected()
	if err == nil && n != 1 {
		return errors.New("the database has dropped this row, as a trigger or a conflict clause can")
	}
	return err
}

func saveProgress(ctx context.Context, tx *sql.Tx, written traverse.Written[csvfile.Row], checksum string) error {
	return result.Do(func(s *result.Scope) struct{} {
		for _, bad := range written.Rejected {
			reason := traverse.Error{Failures: bad.Failures}
			_, err := tx.ExecContext(ctx, "insert into rejects values ($1, $2, $3)", bad.Input.Line, reason.Error(), bad.Input.Text)
			s.Check(err)
		}
		summary := s.Try(json.Marshal(progress{written.To, checksum}))
		updated := s.Try(tx.ExecContext(ctx, "update progress set summary = $1, next = $2 where next = $3",
			string(summary), written.To.Next, written.From.Next))
		if s.Try(updated.RowsAffected()) != 1 {
			s.Check(errors.New("another importer has stored these rows"))
		}
		return struct{}{}
	}).Err()
}

// refusal blames the row for an error that is known to be its own. Keep the part for your driver.
func refusal(err error) error {
	blame := tooLarge.MatchString(err.Error())
	if e, ok := errors.AsType[*pgconn.PgError](err); ok && (e.Where == "" || inParameter.MatchString(e.Where)) { // so it is not from a trigger
		isConstraint := strings.HasPrefix(e.Code, "23") && e.ConstraintName != ""
		isTooLong := e.Code == "22001" || e.Code == "54000" && strings.HasPrefix(e.Message, "index row")
		// A sequence that has outgrown an integer column fails in these casts. In a numeric column it looks like a bad row.
		isSequence := e.Routine == "int84" || e.Routine == "int82"
		isTooLarge := e.Code == "22003" && !isSequence && (e.Where != "" || strings.HasPrefix(e.Routine, "apply_typmod"))
		blame = isConstraint || isTooLong || isTooLarge
	}
	if e, ok := errors.AsType[*sqlite.Error](err); ok {
		isRepeat := e.Code() == sqlite3.SQLITE_CONSTRAINT_UNIQUE || e.Code() == sqlite3.SQLITE_CONSTRAINT_PRIMARYKEY
		blame = isRepeat && strings.Contains(e.Error(), " items.") || slices.Contains(sqliteRefusals, e.Code())
	}
	if e, ok := errors.AsType[*mysql.MySQLError](err); ok {
		blame = slices.Contains(mysqlRefusals, e.Number)
	}
	if blame {
		return &rule.Violation{Code: "refused", Message: err.Error()}
	}
	return err
}

var (
	tooLarge       = regexp.MustCompile(`than (maximum|minimum) value for int\d$`) // pgx checks this itself
	inParameter    = regexp.MustCompile(`^.*\$\d.*$`)                              // one line, as for a value that breaks a domain
	sqliteRefusals = []int{sqlite3.SQLITE_CONSTRAINT_CHECK, sqlite3.SQLITE_CONSTRAINT_FOREIGNKEY, sqlite3.SQLITE_CONSTRAINT_TRIGGER}
	mysqlRefusals  = []uint16{1062, 1264, 1406, 1452, 3819, 4025} // a repeat, a range, a length, a foreign key, and checks
)

// createTables then applies the changes.
func createTables(t *testing.T, db *sql.DB, changes ...string) *sql.DB {
	for _, statement := range slices.Concat(importTables, changes) {
		exec(t, db, statement)
	}
	return db
}

func column(t *testing.T, db *sql.DB, query string) (numbers []int) {
	rows, err := db.Query(query)
	require.NoError(t, err)
	defer func() { require.NoError(t, rows.Close()) }()
	for rows.Next() {
		numbers = append(numbers, 0)
		require.NoError(t, rows.Scan(&numbers[len(numbers)-1]))
	}
	require.NoError(t, rows.Err())
	return numbers
}

// secondReading is a file that is read from the reader which then returns, once it has been read through.
type secondReading struct {
	io.Reader
	then  func() io.Reader
	seeks int
}

func (s *secondReading) Seek(int64, int) (int64, error) {
	if s.seeks++; s.seeks == 2 {
		s.Reader = s.then()
	}
	return 0, nil
}

const fourItems = "sku,qty\na,1\nb,2\nc,3\nd,-4\n"

func TestRefusedRowLeavesNoCopies(t *testing.T) {
	check := func(t *testing.T, db *sql.DB) {
		createTables(t, db)
		_, err := importOnce(t.Context(), db, &secondReading{Reader: strings.NewReader(fourItems), then: func() io.Reader {
			for range 2 {
				assert.Equal(t, result.Ok(traverse.Summary{Passed: 3, Rejected: 1, Next: 4}), result.Of(importOnce(t.Context(), db, strings.NewReader(fourItems))))
			}
			return strings.NewReader(fourItems)
		}})
		require.EqualError(t, err, "another importer has stored these rows")
		assert.Equal(t, []int{1, 2, 3}, column(t, db, "select qty from items order by qty"))
		assert.Equal(t, []int{5}, column(t, db, "select line from rejects where text = 'd,-4'"))
	}
	onEachDatabase(t, check)
	t.Run("MySQL", func(t *testing.T) { check(t, openMySQL(t)) })
}

func TestImportThroughDatabaseSQLIsResumed(t *testing.T) {
	text := "sku,qty\n" + strings.Join(lo.Times(1200, func(i int) string { return fmt.Sprintf("%d,%d\n", i%1190, i) }), "")
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		createTables(t, db)
		done, err := importOnce(t.Context(), db, &secondReading{Reader: strings.NewReader(text), then: func() io.Reader {
			return io.MultiReader(strings.NewReader(text[:6000]), iotest.ErrReader(io.ErrClosedPipe))
		}})
		require.ErrorIs(t, err, io.ErrClosedPipe)
		require.Greater(t, done.Next, 500)

		assert.Equal(t, result.Ok(traverse.Summary{Passed: 1189, Rejected: 11, Next: 1200}), result.Of(importOnce(t.Context(), db, strings.NewReader(text))))
		assert.Equal(t, lo.RangeFrom(1, 1189), column(t, db, "select qty from items order by qty"))
	})
}

func TestImportRefusesAnotherFile(t *testing.T) {
	const first, other = "sku,qty\na,1\nb,2", "sku,qty\nx,7\ny,8\nz,9"
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		// This progress was stored with no checksum.
		createTables(t, db, "insert into items values ('a', 1)", `update progress set next = 1, summary = '{"Passed":1,"Filtered":0,"Rejected":0,"Next":1}'`)
		assert.Equal(t, result.Ok(traverse.Summary{Passed: 2, Next: 2}), result.Of(importOnce(t.Context(), db, strings.NewReader(first))))

		_, err := importOnce(t.Context(), db, strings.NewReader(other))
		require.ErrorContains(t, err, "another file")
		assert.Equal(t, []int{1, 2}, column(t, db, "select qty from items order by qty"))
	})
}

func TestColumnThatIsNotWrittenBlamesNoRow(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		createTables(t, db, "drop table items", "create table items (sku text, qty integer, forgotten text not null)")
		done, err := importOnce(t.Context(), db, strings.NewReader(fourItems))
		require.ErrorContains(t, err, "forgotten")
		assert.Zero(t, done)
	})
}
