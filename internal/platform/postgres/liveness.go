package postgres

import (
	"context"
	"errors"
	"net"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

// noticeLostServer drops a connection whose server has been silent for about ten seconds.
func noticeLostServer(config *pgxpool.Config) {
	keepAlive := net.KeepAliveConfig{Enable: true, Idle: 4 * time.Second, Interval: 2 * time.Second, Count: 3}
	dialer := net.Dialer{KeepAliveConfig: keepAlive}
	config.ConnConfig.DialFunc = dialer.DialContext
	if config.ConnConfig.ConnectTimeout == 0 {
		config.ConnConfig.ConnectTimeout = 10 * time.Second
	}
	config.PingTimeout = 5 * time.Second
}

// askToBeDroppedIfLost has the server do the same to us. By TCP's defaults, a worker cut
// off within a transaction would keep its locks for two hours. Behind a pooler our peer
// is the pooler, which has settings of its own for this.
func askToBeDroppedIfLost(ctx context.Context, conn *pgx.Conn) error {
	if !keepsSessions(conn.Config()) {
		return nil
	}
	_, err := conn.Exec(ctx, `
		SET tcp_keepalives_idle = 4;
		SET tcp_keepalives_interval = 2;
		SET tcp_keepalives_count = 3;
		SET tcp_user_timeout = 10000`)
	return err
}

// readOnlyLifetime is how long a connection that cannot write is kept. A session may stay
// read-only after the database has stopped being so, or after its name has moved to a new primary.
const readOnlyLifetime = 2 * time.Second

// keepUnlessReadOnly costs no round trip, since the server reports both settings as they change.
func keepUnlessReadOnly(_ context.Context, conn *pgx.Conn) (bool, error) {
	const sinceKey = "read-only since"
	session := conn.PgConn()
	isStandby := session.ParameterStatus("in_hot_standby") == "on"
	if !isStandby && session.ParameterStatus("default_transaction_read_only") != "on" {
		return true, nil
	}
	since, noticed := session.CustomData()[sinceKey].(time.Time)
	if !noticed {
		session.CustomData()[sinceKey] = time.Now()
		return true, nil
	}
	return time.Since(since) < readOnlyLifetime, nil
}

// Ready returns nil if the database answers and takes writes. Its errors are fit for anyone to read.
func Ready(ctx context.Context, db DB) error {
	// A pooler with no server to give holds a query for minutes.
	ctx, cancel := context.WithTimeout(ctx, 4*time.Second)
	defer cancel()
	var readOnly bool
	if db.QueryRow(ctx, `SELECT current_setting('transaction_read_only')::boolean`).Scan(&readOnly) != nil {
		return errors.New("the database does not answer")
	}
	if readOnly {
		return errors.New("the database is read-only")
	}
	return nil
}
