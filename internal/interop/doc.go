// Package interop tests the containers against real databases and third-party
// encoders. It is a module of its own, so that users inherit none of them.
//
// The PostgreSQL tests need a server's URL in OTHERWISE_POSTGRES. To start one
// and run them:
//
//	../../.ci/with-postgres go test ./...
package interop
