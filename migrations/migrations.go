// Package migrations holds the database schema. It is append-only: a released
// migration is never edited. Version 1 is River's schema, which package postgres
// applies through River's own migrator.
package migrations

import "embed"

// FS holds the SQL migrations, in goose's format.
//
//go:embed *.sql
var FS embed.FS
