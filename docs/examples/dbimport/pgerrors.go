package main

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/otherwise/otherwise/traverse/rule"
)

// This file is all that the import knows of PostgreSQL's errors. The codes and their names are
// those of the appendix "PostgreSQL Error Codes" in its manual.
//
// A stored reject is final, and a run that has stopped can go on. So an error blames a row only
// if it is known to. Even so, some faults of a schema look just like a bad row, such as a trigger
// that raises by mistake, or a constraint on a column that the import does not write.

// refusal turns an error that blames a row into a Violation, and returns any other as it is.
// The statement that failed has written those columns.
func refusal(err error, columns []string) error {
	if err == nil {
		return nil
	}
	e, fromServer := errors.AsType[*pgconn.PgError](err)
	if fromServer && blamesRow(e, columns) {
		return &rule.Violation{Code: e.Code, Message: e.Message}
	}
	message := err.Error()
	if fromServer && e.Code == "57014" { // query_canceled, which is how pgx gives up a COPY
		message = e.Message
	}
	if match := outOfRange.FindStringSubmatch(message); match != nil {
		return &rule.Violation{Code: "22003", Message: match[1]}
	}
	return err
}

// deferredRefusal is refusal for a deferred constraint. That is checked after any trigger has
// ended, so only its table tells whose it is.
func deferredRefusal(err error) error {
	if e, ok := errors.AsType[*pgconn.PgError](err); ok && !slices.Contains([]string{"", "frequencies", "warnings"}, e.TableName) {
		return err
	}
	return refusal(err, nil)
}

// pgx checks the range of an integer itself, and has no type for that error.
var outOfRange = regexp.MustCompile(`unable to encode .*: (-?\d+ is (?:greater than maximum|less than minimum) value for int\d)$`)

func blamesRow(e *pgconn.PgError, columns []string) bool {
	if e.Routine == "exec_stmt_raise" { // a trigger's RAISE, whose author has chosen the code
		return e.Code == "P0001" || strings.HasPrefix(e.Code, "22") || strings.HasPrefix(e.Code, "23")
	}
	if !ownContext.MatchString(e.Where) { // it happened in a trigger, as on writing to an audit table
		return false
	}
	switch e.Code {
	case "22003": // numeric_value_out_of_range, unless a sequence has outgrown an integer column
		return e.Routine != "int84" && e.Routine != "int82"
	case "23502": // not_null_violation
		return isInWrittenColumn(e, columns)
	case "23514": // check_violation, which has no constraint if the row has no partition
		return e.ConstraintName != ""
	case "54000": // program_limit_exceeded, which is also for the limits of the whole server
		return limitsOneRow.MatchString(e.File)
	}
	return slices.Contains(badValue, e.Code)
}

// ownContext matches the context of an error in the statement itself, in any language. It is empty, or one
// line on the COPY or on a parameter. An AFTER trigger's may be one line too, which names its function.
var ownContext = regexp.MustCompile(`^(.*(COPY|\$\d).*)?$`)

func isInWrittenColumn(e *pgconn.PgError, columns []string) bool {
	if e.DataTypeName != "" { // a domain names no column, but COPY tells which one it was reading
		return slices.ContainsFunc(columns, func(column string) bool { return strings.HasSuffix(e.Where, " "+column) })
	}
	return slices.Contains(columns, e.ColumnName)
}

// limitsOneRow matches the server's source files that limit the size of a row or an index entry.
var limitsOneRow = regexp.MustCompile(`^(hio|indextuple|nbt|hash|gin|gist|spg|brin|to_tsany|tsvector)`)

// badValue has the other codes that blame a row. Class 22 has more, which are about a sequence,
// the format of COPY, or the arguments that the schema gives to a function.
var badValue = []string{
	"22000", // data_exception
	"22001", // string_data_right_truncation
	"22007", // invalid_datetime_format
	"22008", // datetime_field_overflow
	"22009", // invalid_time_zone_displacement_value
	"22012", // division_by_zero
	"22015", // interval_field_overflow
	"2201E", // invalid_argument_for_logarithm
	"2201F", // invalid_argument_for_power_function
	"22021", // character_not_in_repertoire
	"22026", // string_data_length_mismatch
	"2200M", // invalid_xml_document
	"2200N", // invalid_xml_content
	"22032", // invalid_json_text
	"22P02", // invalid_text_representation
	"22P05", // untranslatable_character
	"23503", // foreign_key_violation
	"23505", // unique_violation
	"23P01", // exclusion_violation
}

// isUntranslatable reports whether the database's encoding lacks a character.
func isUntranslatable(err error) bool {
	e, ok := errors.AsType[*pgconn.PgError](err)
	return ok && e.Code == "22P05"
}

// isConflict reports whether err is a serialization_failure or a deadlock_detected, after
// which the transaction may succeed if it is run again.
func isConflict(err error) bool {
	e, ok := errors.AsType[*pgconn.PgError](err)
	return ok && (e.Code == "40001" || e.Code == "40P01")
}
