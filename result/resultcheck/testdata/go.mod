module example.com/testdata

go 1.27.0

require (
	github.com/samber/lo v1.53.0
	github.com/otherwise/otherwise v0.0.0
	golang.org/x/sync v0.25.0
)

require golang.org/x/text v0.44.0 // indirect

replace github.com/otherwise/otherwise => ../../..
