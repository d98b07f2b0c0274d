package main_test

import (
	"os"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/internal/tests/testkit"
)

const (
	sampleOutcome = "9 rows: 3 loaded, 6 rejected, 1 warnings"
	publicOutcome = "30340 rows: 29754 loaded, 586 rejected, 1007 warnings"
)

var sampleText = string(lo.Must(os.ReadFile("sample/frequencies.csv")))

func (db database) assertNoTables() {
	assert.Empty(db.tb, db.texts("select tablename::text from pg_tables where schemaname = current_schema()"))
}

func TestSampleLeavesNothingBehind(t *testing.T) {
	db := newDatabase(t)
	db.requireLast(sampleOutcome)
	db.assertNoTables()
}

func TestRejectsHaveTheirLineAndReason(t *testing.T) {
	db := newDatabase(t)
	db.requireLast("10 rows: 3 loaded, 7 rejected, 1 warnings", withRunways(file(t, "\ufeff"+sampleText+"\n9000000000,10,XAAA,CLD,,1\r\n"))...)
	assert.Equal(t, []string{
		"4 must not be repeated",
		"5 type: missing; frequency_mhz: must be at least 0.001",
		"6 airport_ref: no such airport",
		"7 value too long for type character varying(12)",
		`8 new row for relation "frequencies" violates check constraint "frequencies_frequency_mhz_check"`,
		"9 has 4 cells, and the header has 6",
		"12 9000000000 is greater than maximum value for int4",
	}, db.texts("select line || ' ' || reason from rejects order by line"))
	assert.Equal(t, []string{"2"}, db.texts("select id::text from frequencies join warnings on id = frequency_id where description is null"))
}

func TestPublicData(t *testing.T) {
	db := newDatabase(t)
	args := []string{"-runways", testkit.PublicData(t, "runways.csv"), testkit.PublicData(t, "airport-frequencies.csv")}
	db.requireFailure("over the reject limit of 300", append([]string{"-max-rejects", "300"}, args...)...)
	for range 2 {
		db.requireLast(publicOutcome, args...)
	}
	assert.Equal(t, []string{"7", "22", "28", "81", "448"}, db.texts("select count(*)::text from rejects group by reason order by count(*)"))
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	check := func(t *testing.T, runways, frequencies, want string) {
		runwayForms := testkit.WaysToSave(readFile(runways))
		for way, text := range testkit.WaysToSave(readFile(frequencies)) {
			t.Run(way, func(t *testing.T) {
				t.Parallel()
				newDatabase(t).requireLast(want, "-runways", file(t, runwayForms[way]), file(t, text))
			})
		}
	}
	t.Run("generated", func(t *testing.T) {
		check(t, "sample/runways.csv", file(t, generated(100)), "100 rows: 95 loaded, 5 rejected, 1 warnings")
	})
	t.Run("public data", func(t *testing.T) {
		check(t, testkit.PublicData(t, "runways.csv"), testkit.PublicData(t, "airport-frequencies.csv"), publicOutcome)
	})
}

func TestStrayQuoteCostsItsRow(t *testing.T) {
	db := newDatabase(t)
	db.requireLast("3 rows: 2 loaded, 1 rejected, 0 warnings",
		withRunways(file(t, header+"1,10,TWR,Mast 24\" dish,\"118,5\"\n,,\n2,10,TWR,\"open,2\n3,10,TWR,c,3"))...)
	assert.Equal(t, []string{`Mast 24" dish 118.5`, "c 3"}, db.texts("select description || ' ' || frequency_mhz from frequencies order by id"))
}

func TestLimitCoversAllRuns(t *testing.T) {
	db, args := newDatabase(t), withRunways(file(t, generated(2000)))
	db.requireFailure("[10].type: missing", append([]string{"-max-rejects", "0"}, args...)...)
	for range 3 {
		db.requireFailure("over the reject limit of 60", append([]string{"-max-rejects", "60"}, args...)...)
	}
	db.requireLast(generatedOutcome, args...)
}

func TestChangedFileIsNotResumed(t *testing.T) {
	db := newDatabase(t)
	db.requireLast(sampleOutcome, withRunways(file(t, sampleText))...)
	before := db.tables()
	db.requireFailure("a file has changed", withRunways(file(t, strings.Replace(sampleText, "118.5", "118.6", 1)))...)
	db.requireFailure("a file has changed", "-runways", file(t, "airport_ref\n30\n"), "sample/frequencies.csv")
	assert.Equal(t, before, db.tables())
}

func TestBadInputWritesNothing(t *testing.T) {
	db := newDatabase(t)
	for _, text := range []string{"id,type\n", "id,type\n1,TWR\n", `[{"id":1}]`, "[]"} {
		db.requireFailure("the header is missing a column", withRunways(file(t, text))...)
		db.requireFailure("the header is missing a column", "-runways", file(t, text), "sample/frequencies.csv")
	}
	db.requireFailure("the column id more than once", withRunways(file(t, "id,"+header))...)
	db.requireFailure("is a NUL", withRunways(file(t, "PK\x03\x04\x14\x00"))...)
	db.requireFailure("there are no runways", "-runways", file(t, "airport_ref\n \n"), "sample/frequencies.csv")
	db.requireFailure("the file is empty", withRunways(file(t, "\ufeff"))...)
	db.requireFailure("line 2002: the encoding", withRunways(file(t, generated(2000)+"2000,10,TWR,caf\xe9,1"))...)
	db.requireFailure("runway on line 3: must be an integer", "-runways", file(t, "airport_ref\n10\nx\n"), "sample/frequencies.csv")
	db.requireFailure("no such file", withRunways("absent.csv")...)
	db.requireFailure("usage:", "sample/frequencies.csv")
	db.assertNoTables()
}

func TestAmbiguousCommaIsRejected(t *testing.T) {
	db := newDatabase(t)
	db.requireLast("1 rows: 0 loaded, 1 rejected, 0 warnings", withRunways(file(t, header+`1,10,TWR,a,"8,891"`))...)
	assert.Contains(t, db.texts("select reason from rejects")[0], "a decimal comma or a comma for thousands")
}
