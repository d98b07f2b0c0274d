package main_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"github.com/otherwise/otherwise/traverse"
)

// This is the same import in plain Go on pgx, for the benchmark. It sends the same statements.

type plainRow struct {
	line, id, airport int
	kind, description string
	mhz               float64
	text              string
	reason            string // why it is rejected, if it is
}

type plainKey struct {
	airport int
	kind    string
	mhz     float64
}

func loadByHand(ctx context.Context, db *pgx.Conn, file io.Reader, done traverse.Summary, maxRejects int) (traverse.Summary, error) {
	var read bytes.Buffer // what has been read, from the start of the next row
	records := csv.NewReader(io.TeeReader(file, &read))
	records.FieldsPerRecord, records.ReuseRecord = -1, true
	header, err := records.Read()
	if err != nil {
		return done, err
	}
	offset := records.InputOffset()
	headerText := strings.TrimSpace(string(read.Next(int(offset))))
	var at [5]int
	for i, name := range []string{"id", "airport_ref", "type", "description", "frequency_mhz"} {
		at[i] = slices.Index(header, name)
	}
	width, seen, skip := len(header), map[plainKey]bool{}, done.Next
	var batch []plainRow
	for {
		cells, err := records.Read()
		if len(batch) == 500 || errors.Is(err, io.EOF) && len(batch) > 0 {
			next, err := storeByHand(ctx, db, headerText, batch, done, maxRejects)
			if err != nil {
				return done, err
			}
			done, batch = next, batch[:0]
		}
		if errors.Is(err, io.EOF) {
			return done, nil
		} else if err != nil {
			return done, err
		}
		var row plainRow
		if len(cells) == width {
			row = parseByHand(cells[at[0]], cells[at[1]], cells[at[2]], cells[at[3]], cells[at[4]])
		} else {
			row.reason = fmt.Sprintf("has %d cells, and the header has %d", len(cells), width)
		}
		row.text = strings.Trim(string(read.Next(int(records.InputOffset()-offset))), "\r\n")
		offset = records.InputOffset()
		row.line, _ = records.FieldPos(0)
		if key := (plainKey{row.airport, strings.Clone(row.kind), row.mhz}); row.reason == "" && seen[key] {
			row.reason = "must not be repeated"
		} else if row.reason == "" {
			seen[key] = true
		}
		if skip--; skip < 0 {
			batch = append(batch, row)
		}
	}
}

func parseByHand(id, airport, kind, description, mhz string) plainRow {
	row := plainRow{kind: strings.TrimSpace(kind), description: strings.TrimSpace(description)}
	var reasons []string
	var err error
	if row.id, err = strconv.Atoi(id); err != nil {
		reasons = append(reasons, "id: must be an integer")
	}
	if row.airport, err = strconv.Atoi(airport); err != nil {
		reasons = append(reasons, "airport_ref: must be an integer")
	}
	if row.kind == "" {
		reasons = append(reasons, "type: missing")
	}
	if row.mhz, err = strconv.ParseFloat(mhz, 64); err != nil || row.mhz < 0.001 {
		reasons = append(reasons, "frequency_mhz: must be at least 0.001")
	}
	row.reason = strings.Join(reasons, "; ")
	return row
}

func storeByHand(ctx context.Context, db *pgx.Conn, header string, batch []plainRow, from traverse.Summary, maxRejects int) (traverse.Summary, error) {
	var airports, found []int
	for _, row := range batch {
		airports = append(airports, row.airport)
	}
	if err := db.QueryRow(ctx, "select array_agg(airport_ref) from runways where airport_ref = any($1)", airports).Scan(&found); err != nil {
		return from, err
	}
	known := make(map[int]bool, len(found))
	for _, airport := range found {
		known[airport] = true
	}
	var good []*plainRow
	for i := range batch {
		if row := &batch[i]; row.reason == "" && !known[row.airport] {
			row.reason = "airport_ref: no such airport"
		} else if row.reason == "" {
			good = append(good, row)
		}
	}

	to := from
	err := pgx.BeginFunc(ctx, db, func(tx pgx.Tx) error {
		if err := copyByHalves(ctx, tx, good); err != nil {
			return err
		}
		var rejects [][]any
		for _, row := range batch {
			if row.reason != "" {
				rejects = append(rejects, []any{row.line, row.reason, header, row.text})
			}
		}
		to.Next, to.Passed, to.Rejected = from.Next+len(batch), from.Passed+len(batch)-len(rejects), from.Rejected+len(rejects)
		updated, err := tx.Exec(ctx, "update progress set summary = $1 where summary = $2", to, from)
		if err != nil || updated.RowsAffected() != 1 || to.Rejected > maxRejects {
			return errors.Join(err, errors.New("stopped"))
		}
		if len(rejects) > 0 {
			_, err = tx.CopyFrom(ctx, pgx.Identifier{"rejects"}, []string{"line", "reason", "header", "text"}, pgx.CopyFromRows(rejects))
		}
		return err
	})
	return to, err
}

func copyByHalves(ctx context.Context, tx pgx.Tx, rows []*plainRow) error {
	if len(rows) == 0 {
		return nil
	}
	values, warnings := make([][]any, len(rows)), [][]any{}
	for i, row := range rows {
		description := &row.description
		if row.description == "" {
			description, warnings = nil, append(warnings, []any{row.id, "no description"})
		}
		values[i] = []any{row.id, row.airport, row.kind, description, row.mhz}
	}
	_, err := tx.Exec(ctx, "savepoint part; set constraints all deferred")
	if err != nil {
		return err
	}
	columns := []string{"id", "airport_ref", "type", "description", "frequency_mhz"}
	_, err = tx.CopyFrom(ctx, pgx.Identifier{"frequencies"}, columns, pgx.CopyFromRows(values))
	if err == nil && len(warnings) > 0 {
		_, err = tx.CopyFrom(ctx, pgx.Identifier{"warnings"}, []string{"frequency_id", "warning"}, pgx.CopyFromRows(warnings))
	}
	if err == nil {
		_, err = tx.Exec(ctx, "set constraints all immediate; release savepoint part")
	}
	if err != nil {
		if _, err := tx.Exec(ctx, "rollback to savepoint part; release savepoint part"); err != nil {
			return err
		}
	}
	refused, ok := errors.AsType[*pgconn.PgError](err)
	switch {
	case !ok || refused.Code[:2] != "22" && refused.Code[:2] != "23":
		return err
	case len(rows) == 1:
		rows[0].reason = refused.Message
		return nil
	}
	if err := copyByHalves(ctx, tx, rows[:len(rows)/2]); err != nil {
		return err
	}
	return copyByHalves(ctx, tx, rows[len(rows)/2:])
}
