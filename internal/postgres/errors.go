package postgres

import (
	"errors"
	"io"
	"net"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

func hasCode(err error, code string) bool {
	e, ok := errors.AsType[*pgconn.PgError](err)
	return ok && e.Code == code
}

// IsDuplicate reports a broken unique constraint.
func IsDuplicate(err error) bool { return hasCode(err, "23505") }

// IsBrokenReference reports a broken foreign key.
func IsBrokenReference(err error) bool { return hasCode(err, "23503") }

// IsBadText reports text that Postgres cannot hold: a NUL, or invalid UTF-8.
func IsBadText(err error) bool { return hasCode(err, "22021") || hasCode(err, "22P05") }

// IsAway reports that the database could not be reached, or dropped the connection.
func IsAway(err error) bool {
	if e, ok := errors.AsType[*pgconn.PgError](err); ok {
		return strings.HasPrefix(e.Code, "57P") // shutting down or starting up
	}
	_, connecting := errors.AsType[*pgconn.ConnectError](err)
	_, network := errors.AsType[*net.OpError](err)
	return connecting || network || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, pgconn.ErrConnClosed)
}
