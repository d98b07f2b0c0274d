module example.com/testdata

go 1.27.0

require (
	github.com/jackc/pgx/v5 v5.13.0
	github.com/samber/lo v1.53.0
	github.com/otherwise/otherwise v0.0.0
	go.opentelemetry.io/otel/trace v1.48.0
	golang.org/x/sync v0.25.0
)

require (
	github.com/cespare/xxhash/v2 v2.3.0 // indirect
	github.com/jackc/pgpassfile v1.0.0 // indirect
	github.com/jackc/pgservicefile v0.0.0-20240606120523-5a60cdf6a761 // indirect
	github.com/jackc/puddle/v2 v2.2.3 // indirect
	go.opentelemetry.io/otel v1.48.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)

replace github.com/otherwise/otherwise => ../../..
