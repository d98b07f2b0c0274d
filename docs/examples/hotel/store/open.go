package store

import "database/sql"

// Without a limit on the pool, each request under way takes a connection of its own. A burst
// of them then fails on SQLite's lock, or on PostgreSQL's max_connections. With one, they wait.

// OpenSQLite opens a file with the driver of modernc.org/sqlite, which the program must import.
// The busy timeout lets a statement wait for the lock of another process.
func OpenSQLite(file string) (*sql.DB, error) {
	return open("sqlite", file+"?_pragma=busy_timeout(10000)", 1) // SQLite has one writer at a time
}

// OpenPostgres connects with the driver of github.com/jackc/pgx/v5/stdlib, which the program must import.
func OpenPostgres(url string) (*sql.DB, error) {
	return open("pgx", url, 20)
}

func open(driver, source string, connections int) (*sql.DB, error) {
	db, err := sql.Open(driver, source)
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	return db, nil
}
