package postgres

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

// KeepsSessions reports whether each of the pool's connections has a session to itself.
// Behind a pooler it may not, and then nothing may outlast a transaction: no LISTEN,
// no SET, no session lock and no named prepared statement.
func KeepsSessions(pool *pgxpool.Pool) bool { return keepsSessions(pool.Config().ConnConfig) }

// Whether there is a pooler is recorded only in the query mode, so a URL that sets that mode is treated as a pooler's.
func keepsSessions(config *pgx.ConnConfig) bool {
	return config.DefaultQueryExecMode == pgx.QueryExecModeCacheStatement && config.StatementCacheCapacity > 0
}

// adaptToPooler connects once to see whether there is a pooler, and chooses the query mode.
func adaptToPooler(ctx context.Context, config *pgx.ConnConfig) error {
	conn, err := connect(ctx, config)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	pooled, err := isPooled(ctx, conn)
	if err != nil {
		return fmt.Errorf("connecting to Postgres: %w", err)
	}
	if pooled || !keepsSessions(config) {
		avoidPreparedStatements(config)
	}
	return nil
}

// avoidPreparedStatements chooses the only other mode that suits us. The modes that never
// ask for a statement's types cannot send a struct as JSON, and describe_exec takes two
// round trips, between which a pooler may change the session.
func avoidPreparedStatements(config *pgx.ConnConfig) {
	const pgxDefaultCapacity = 512
	config.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe
	config.DescriptionCacheCapacity = max(config.DescriptionCacheCapacity, pgxDefaultCapacity)
}

// connect opens one connection that is safe behind any pooler.
func connect(ctx context.Context, config *pgx.ConnConfig) (*pgx.Conn, error) {
	config = config.Copy()
	avoidPreparedStatements(config)
	conn, err := pgx.ConnectConfig(ctx, config)
	if err == nil {
		return conn, nil
	}
	refused, ok := errors.AsType[*pgconn.PgError](err)
	if ok && strings.Contains(refused.Message, "unsupported startup parameter") {
		return nil, fmt.Errorf("the pooler does not pass on a setting: "+
			"take it out of the database URL, and give it to the user with ALTER ROLE ... SET (%w)", err)
	}
	return nil, fmt.Errorf("connecting to Postgres: %w", err)
}

// isPooled relies on cancel requests having to reach the pooler, which therefore greets
// its clients with a process id of its own making.
func isPooled(ctx context.Context, conn *pgx.Conn) (bool, error) {
	process, err := serverProcess(ctx, conn)
	return process != conn.PgConn().PID(), err
}

func serverProcess(ctx context.Context, conn *pgx.Conn) (id uint32, err error) {
	err = conn.QueryRow(ctx, `SELECT pg_backend_pid()`).Scan(&id)
	return id, err
}

// sharesSessions tells a pooler's transaction mode from its session mode, in which two
// clients never get the same server process and each keeps the one that it has.
func sharesSessions(ctx context.Context, first *pgx.Conn) (bool, error) {
	if pooled, err := isPooled(ctx, first); err != nil || !pooled {
		return false, err
	}
	second, err := connect(ctx, first.Config())
	if err != nil {
		return false, err
	}
	defer second.Close(ctx)

	clientOf := map[uint32]*pgx.Conn{}
	// The turns are uneven, so that no rotation of the server's processes can follow them.
	for _, conn := range []*pgx.Conn{first, second, second, first, first, first, second, first, second, second} {
		process, err := serverProcess(ctx, conn)
		if err != nil {
			return false, err
		}
		if client, seen := clientOf[process]; seen && client != conn {
			return true, nil
		}
		clientOf[process] = conn
	}
	return len(clientOf) > 2, nil
}
