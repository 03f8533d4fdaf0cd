package passback_test

import (
	"testing"

	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

func TestARestoreClearsAScoreThatItsBackupHasNoRecordOf(t *testing.T) {
	t.Parallel()
	c := webtest.StartGradedColumn(t, ltitest.Canvas)
	c.Expect(nil)
	// A cell has no row until its first comparison, or while its grade has always been withheld.
	c.Exec(`DELETE FROM lti_scores`)
	backup := c.BackUp()

	c.SetScore(0.5)
	c.Expect(new(0.5))
	c.Restore(backup)
	c.Expect(nil)
}
