module github.com/otherwise/otherwise/docs/examples/dbimport

go 1.27.0

require (
	github.com/jackc/pgx/v5 v5.13.0
	github.com/samber/lo v1.53.0
	github.com/otherwise/otherwise v0.0.0
	github.com/stretchr/testify v1.12.1
	golang.org/x/text v0.44.0
)

require (
	github.com/jackc/pgpassfile v1.0.0 // indirect
	github.com/jackc/pgservicefile v0.0.0-20240606120523-5a60cdf6a761 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	pgregory.net/rapid v1.3.0 // indirect
)

replace github.com/otherwise/otherwise => ../../..
