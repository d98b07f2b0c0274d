package interop_test

import (
	"bytes"
	"database/sql"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"net/netip"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// The files in testdata/golden stand for what users have stored. Every later
// release must read them, so they are never rewritten: a new form gets a new file.

// scalars has what every format can hold.
type scalars struct {
	Absent  option.Option[int] `xml:"absent,attr"`
	Count   option.Option[int] `xml:"count,attr"`
	Missing option.Option[string]
	Name    option.Option[string]
	Active  option.Option[bool]
	Ratio   option.Option[float64]
	Level   option.Option[level]
	Wait    option.Option[time.Duration]
	Seen    option.Option[time.Time]
	Addr    option.Option[netip.Addr]
}

// containers has what JSON, YAML and gob can hold besides.
type containers struct {
	Scalars     scalars
	List        option.Option[[]int]
	Nested      option.Option[option.Option[int]]
	Ok, Failed  result.Result[int]
	OkNone      result.Result[option.Option[int]]
	OkNil       result.Result[*int]
	Left, Right either.Either[string, server]
	LeftError   either.Either[error, int]
}

var (
	storedScalars = scalars{
		Count: option.Some(0), Name: option.Some("null"), Active: option.Some(false), Ratio: option.Some(0.1),
		Level: option.Some[level](3), Wait: option.Some(90 * time.Second), Seen: option.Some(leapDay),
		Addr: option.Some(netip.IPv6Loopback()),
	}
	storedContainers = containers{
		storedScalars, option.Some([]int{1, 2}), option.Some(option.Some(0)),
		result.Ok(0), result.Err[int](errors.New("boom")), result.Ok(option.None[int]()), result.Ok[*int](nil),
		either.Left[string, server]("x"), either.Right[string](server{"h", map[string]int{"a": 1}, 80}),
		either.Left[error, int](errors.New("boom")),
	}
)

func golden(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "golden", name))
	require.NoError(t, err)
	return string(data)
}

func (c codec) requireGolden[T any](t *testing.T, name string, v T) {
	t.Helper()
	stored := golden(t, name)
	require.Empty(t, cmp.Diff(v, c.read[T](t, stored)))
	require.Equal(t, strings.TrimSpace(stored), strings.TrimSpace(c.write(t, v)))
}

var indentedJSON = codec{func(v any) ([]byte, error) { return json.MarshalIndent(v, "", "  ") }, json.Unmarshal}

func TestGoldenJSON(t *testing.T) {
	indentedJSON.requireGolden(t, "containers.json", storedContainers)

	type patch struct {
		Absent, Null, Set option.Option[option.Option[int]] `json:",omitzero"`
	}
	indentedJSON.requireGolden(t, "patch.json", patch{Null: option.Some(option.None[int]()), Set: option.Some(option.Some(0))})

	failures := &traverse.Error{Failures: []traverse.Failure{{Path: traverse.Path{3, "a/b"}, Err: errors.New("boom")}}}
	assert.Equal(t, golden(t, "failures.json"), indentedJSON.write(t, failures)+"\n")
}

func TestGoldenCodes(t *testing.T) {
	var rec traverse.Record
	rec.Field("name", rule.Required(""))
	rec.Field("qty", rule.Int("x"))
	unique := rule.Unique[int]()
	rec.Check("rules", traverse.All.Each([]error{
		rule.Min(1)(0), rule.Max(0.5)(1), rule.Between(1, 9)(0), rule.Length(1, 9)(""), rule.Count[int](1, 9)(nil),
		rule.OneOf("S", "M")("L"), rule.Matches(regexp.MustCompile("^a$"))("b"), errors.Join(unique(1), unique(1)),
	}, func(err error) error { return err }))
	assert.Equal(t, golden(t, "codes.json"), indentedJSON.write(t, rec.Err())+"\n")
}

func TestGoldenAnswersReadBack(t *testing.T) {
	for _, name := range []string{"failures.json", "codes.json"} {
		assert.Equal(t, golden(t, name), indentedJSON.write(t, indentedJSON.read[traverse.Error](t, golden(t, name)))+"\n")
	}
}

func TestGoldenSummary(t *testing.T) {
	indentedJSON.requireGolden(t, "summary.json", traverse.Summary{Passed: 5, Filtered: 2, Rejected: 1, Next: 8})
}

func TestGoldenYAML(t *testing.T) {
	yamls["v3"].requireGolden(t, "containers.yaml", storedContainers)
	yamls["v4"].requireGolden(t, "containers.yaml", storedContainers)
}

func TestGoldenXML(t *testing.T) {
	indented := codec{func(v any) ([]byte, error) { return xml.MarshalIndent(v, "", "  ") }, xml.Unmarshal}
	indented.requireGolden(t, "scalars.xml", storedScalars)
}

func TestGoldenText(t *testing.T) {
	tomls["BurntSushi"].requireGolden(t, "scalars.toml", storedScalars)
}

// Gob numbers its types in order of first use, so only reading can be pinned.
func TestGoldenGob(t *testing.T) {
	gobs := codec{
		func(v any) ([]byte, error) {
			var out bytes.Buffer
			err := gob.NewEncoder(&out).Encode(v)
			return out.Bytes(), err
		},
		func(data []byte, v any) error { return gob.NewDecoder(bytes.NewReader(data)).Decode(v) },
	}
	require.Empty(t, cmp.Diff(storedContainers, gobs.read[containers](t, golden(t, "containers.gob"))))
	gobs.requireRoundTrip(t, storedContainers)
}

func TestGoldenSQL(t *testing.T) {
	written := openSQLite(t)
	writeSampleRows(t, written)
	assert.Equal(t, golden(t, "rows.sql"), dump(t, written))

	stored := openSQLite(t)
	exec(t, stored, createTable)
	exec(t, stored, golden(t, "rows.sql"))
	assert.Empty(t, cmp.Diff(sampleRows(), readRows(t, stored)))
}

// dump returns the table as SQLite itself spells it.
func dump(t *testing.T, db *sql.DB) (statements string) {
	quoted := strings.Join(lo.Map(columns, func(name string, _ int) string { return "quote(" + name + ")" }), ", ")
	query := fmt.Sprintf(`select group_concat('insert into rows values (' || concat_ws(', ', %s) || ');' || char(10), '' order by id) from rows`, quoted)
	require.NoError(t, db.QueryRow(query).Scan(&statements))
	return statements
}
