module github.com/otherwise/otherwise/bench

go 1.27.0

require (
	github.com/IBM/fp-go/v2 v2.13.4
	github.com/destel/rill v0.9.0
	github.com/go-ozzo/ozzo-validation/v4 v4.3.0
	github.com/go-playground/validator/v10 v10.30.6
	github.com/jszwec/csvutil v1.10.0
	github.com/samber/lo v1.53.0
	github.com/samber/mo v1.16.0
	github.com/otherwise/otherwise v0.0.0
	github.com/stretchr/testify v1.12.1
	golang.org/x/sync v0.25.0
	golang.org/x/tools v0.53.0
)

require (
	github.com/gabriel-vasile/mimetype v1.4.16 // indirect
	github.com/go-playground/locales v0.14.2 // indirect
	github.com/go-playground/universal-translator v0.18.2 // indirect
	github.com/leodido/go-urn v1.5.0 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/crypto v0.58.0 // indirect
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/text v0.44.0 // indirect
	pgregory.net/rapid v1.3.0 // indirect
)

replace github.com/otherwise/otherwise => ..
