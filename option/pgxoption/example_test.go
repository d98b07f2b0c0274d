package pgxoption_test

import (
	"fmt"

	"github.com/jackc/pgx/v5/pgtype"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/option/pgxoption"
)

// In a service, the Map is conn.TypeMap() in the pool's AfterConnect. The tests
// against a server are in internal/interop.
func ExampleRegister() {
	m := pgtype.NewMap()
	pgxoption.Register(m)

	text, err := m.Encode(pgtype.TextArrayOID, pgtype.TextFormatCode, option.Some([]string{"a", "b"}), nil)
	fmt.Println(string(text), err)

	var tags option.Option[[]string]
	err = m.Scan(pgtype.TextArrayOID, pgtype.TextFormatCode, text, &tags)
	fmt.Println(tags, err)
	// Output:
	// {a,b} <nil>
	// Some([a b]) <nil>
}
