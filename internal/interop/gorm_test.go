package interop_test

import (
	"database/sql"
	"database/sql/driver"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/uuid"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gorm.io/driver/postgres"
	"gorm.io/driver/sqlite"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"

	"github.com/otherwise/otherwise/option"
)

func onEachGORM(t *testing.T, test func(*testing.T, *gorm.DB)) {
	run := func(t *testing.T, dialect gorm.Dialector) {
		db, err := gorm.Open(dialect, &gorm.Config{Logger: logger.Discard})
		require.NoError(t, err)
		require.NoError(t, db.AutoMigrate(&row{}))
		test(t, db)
	}
	t.Run("SQLite", func(t *testing.T) { run(t, sqlite.New(sqlite.Config{Conn: openSQLite(t)})) })
	t.Run("PostgreSQL", func(t *testing.T) { run(t, postgres.New(postgres.Config{Conn: openPostgres(t)})) })
}

func TestGORMTypesColumnsAsItDoesPointers(t *testing.T) {
	type pointerRow struct {
		ID     int `gorm:"primaryKey;autoIncrement:false"`
		Amount *int64
		Ratio  *float64
		Active *bool
		Name   *string
		Seen   *time.Time
		Data   *[]byte
		Level  *level
		Label  *label
		Words  *words `gorm:"type:text"`
	}
	describe := func(c gorm.ColumnType, _ int) string { return c.Name() + " " + c.DatabaseTypeName() }
	onEachGORM(t, func(t *testing.T, db *gorm.DB) {
		require.NoError(t, db.AutoMigrate(&pointerRow{}))
		want := lo.Map(lo.Must(db.Migrator().ColumnTypes(&pointerRow{})), describe)
		require.Len(t, want, 10)
		assert.Equal(t, want, lo.Map(lo.Must(db.Migrator().ColumnTypes(&row{})), describe))
	})
}

func TestGORMRoundTrip(t *testing.T) {
	onEachGORM(t, func(t *testing.T, db *gorm.DB) {
		require.NoError(t, db.Create(sampleRows()).Error)
		requireNullOnlyForNone(t, db.Raw(countNulls).Row())

		var got []row
		require.NoError(t, db.Order("id").Find(&got).Error)
		assert.Empty(t, cmp.Diff(sampleRows(), got))
	})
}

func TestGORMSkipsNoneAndKeepsZero(t *testing.T) {
	onEachGORM(t, func(t *testing.T, db *gorm.DB) {
		require.NoError(t, db.Create(sampleRows()).Error)

		var ids []int
		require.NoError(t, db.Model(&row{}).Where(&row{Active: option.Some(false)}).Pluck("id", &ids).Error)
		assert.Equal(t, []int{2}, ids)

		require.NoError(t, db.Updates(&row{ID: 3, Active: option.Some(false)}).Error)
		require.NoError(t, db.Model(&row{ID: 3}).Update("name", option.None[string]()).Error)
		want, got := sampleRows()[2], row{}
		want.Active, want.Name = option.Some(false), option.None[string]()
		require.NoError(t, db.First(&got, 3).Error)
		assert.Empty(t, cmp.Diff(want, got))

		var name sql.NullString
		require.NoError(t, db.Raw("select name from rows where id = 3").Row().Scan(&name))
		assert.False(t, name.Valid)
	})
}

func TestGORMFailsOnAValueThatCannotBeSent(t *testing.T) {
	onEachGORM(t, func(t *testing.T, db *gorm.DB) {
		require.NoError(t, db.Create(sampleRows()).Error)
		bad := option.Some([]struct{}{{}})
		for _, query := range []*gorm.DB{
			db.Where(map[string]any{"amount": option.Some([]int{1, 2})}), db.Not(map[string]any{"amount": bad}),
			db.Where("amount", bad), db.Where(bad).Where("id > 0"),
		} {
			require.Error(t, query.Delete(&row{}).Error)
		}
		require.Error(t, db.Model(&row{ID: 3}).Update("amount", bad).Error)
		requireNullOnlyForNone(t, db.Raw(countNulls).Row())
	})
}

// mood is a number that is stored as text.
type mood int

func (m mood) Value() (driver.Value, error) { return []string{"sad", "glad"}[m], nil }

func TestGORMNeedsATagWhereTHasAValuer(t *testing.T) {
	type typed struct {
		Pointer     *uuid.UUID
		Bare        option.Option[uuid.UUID]
		Tagged      option.Option[uuid.UUID] `gorm:"type:text"`
		MoodPointer *mood
		MoodBare    option.Option[mood]
		MoodTagged  option.Option[mood] `gorm:"type:text"`
	}
	db := lo.Must(gorm.Open(postgres.New(postgres.Config{Conn: openPostgres(t)}), &gorm.Config{Logger: logger.Discard}))
	require.NoError(t, db.AutoMigrate(&typed{}))
	assert.Equal(t, []string{"text", "bytea", "text", "text", "int8", "text"},
		lo.Map(lo.Must(db.Migrator().ColumnTypes(&typed{})), func(c gorm.ColumnType, _ int) string { return c.DatabaseTypeName() }))
}
