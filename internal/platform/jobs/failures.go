package jobs

import (
	"context"
	"fmt"
	"log/slog"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"grader/internal/platform/metrics"
)

// The values of the label "cause" in metrics.JobFailures.
const (
	causeError = "error"
	causePanic = "panic"
)

// failureReporter logs and counts each attempt that fails, which River mentions only among
// its routine notices. A job that is snoozed, or interrupted by a shutdown, has not failed.
type failureReporter struct{ log *slog.Logger }

func newFailureReporter(log *slog.Logger) failureReporter {
	// An alert on an increase misses the first failure unless the series starts at zero.
	for _, queue := range Queues {
		metrics.JobFailures.WithLabelValues(queue, causeError)
		metrics.JobFailures.WithLabelValues(queue, causePanic)
	}
	return failureReporter{log}
}

func (r failureReporter) HandleError(ctx context.Context, job *rivertype.JobRow, err error) *river.ErrorHandlerResult {
	metrics.JobFailures.WithLabelValues(job.Queue, causeError).Inc()
	if job.Attempt < job.MaxAttempts {
		r.logOf(job).WarnContext(ctx, "a job failed, and will be tried again", "error", err)
	} else {
		r.logOf(job).ErrorContext(ctx, "a job failed for the last time", "error", err)
	}
	return nil
}

func (r failureReporter) HandlePanic(
	ctx context.Context, job *rivertype.JobRow, value any, stack string,
) *river.ErrorHandlerResult {
	metrics.JobFailures.WithLabelValues(job.Queue, causePanic).Inc()
	r.logOf(job).ErrorContext(ctx, "a job panicked", "error", fmt.Sprint(value), "stack", stack)
	return nil
}

// logOf leaves out the job's arguments, which may hold users' data.
func (r failureReporter) logOf(job *rivertype.JobRow) *slog.Logger {
	return r.log.With("job", job.ID, "kind", job.Kind, "queue", job.Queue, "attempt", job.Attempt)
}
