module github.com/otherwise/otherwise/option/pgxoption

go 1.27.0

require (
	github.com/jackc/pgx/v5 v5.13.0
	github.com/otherwise/otherwise v0.0.0-20261222190645-753509fafb02
)

// For work in this repository. A module that imports this one ignores it.
replace github.com/otherwise/otherwise => ../..
