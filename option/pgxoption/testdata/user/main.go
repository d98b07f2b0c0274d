// This program stands for a user's, which .ci/install builds outside the checkout.
package main

import (
	"fmt"

	"github.com/jackc/pgx/v5/pgtype"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/option/pgxoption"
)

func main() {
	m := pgtype.NewMap()
	pgxoption.Register(m)
	text, err := m.Encode(pgtype.TextArrayOID, pgtype.TextFormatCode, option.Some([]string{"a", "b"}), nil)
	fmt.Println(string(text), err)
}
