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

// IsAway reports that the database cannot serve a request now, and may later: it could not be
// reached, dropped the connection, has run out of something, or takes no writes.
func IsAway(err error) bool {
	if _, connecting := errors.AsType[*pgconn.ConnectError](err); connecting {
		return true
	}
	if reported, ok := errors.AsType[*pgconn.PgError](err); ok {
		return reportsAway(reported)
	}
	_, network := errors.AsType[*net.OpError](err)
	return network || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, pgconn.ErrConnClosed)
}

func reportsAway(e *pgconn.PgError) bool {
	const (
		protocolViolation     = "08P01"
		readOnlyTransaction   = "25006"
		connectionException   = "08"
		insufficientResources = "53"  // connections, disk or memory
		operatorIntervention  = "57P" // shutting down or starting up
	)
	if e.Code == protocolViolation {
		// PgBouncer gives this code to all its errors. From Postgres itself, which names
		// the routine that raised it, it means a fault of ours.
		return e.Routine == ""
	}
	return e.Code == readOnlyTransaction ||
		strings.HasPrefix(e.Code, connectionException) ||
		strings.HasPrefix(e.Code, insufficientResources) ||
		strings.HasPrefix(e.Code, operatorIntervention)
}
