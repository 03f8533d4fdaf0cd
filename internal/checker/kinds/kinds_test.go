package kinds_test

import (
	"slices"
	"strings"
	"testing"

	"grader/internal/checker"
	"grader/internal/checker/kinds"
	lt "grader/internal/languagetest"
)

func TestNamesAreDistinct(t *testing.T) {
	names := kinds.All.Names()
	if distinct := slices.Compact(slices.Sorted(slices.Values(names))); len(distinct) != len(names) {
		t.Errorf("a name is repeated in %v", names)
	}
}

// The pages rely on a description, and the compiler cannot see that it is whole and true.
func TestEachDescriptionFitsItsKind(t *testing.T) {
	for _, kind := range kinds.All {
		d := kind.Describe()
		_, hasForm := kind.(checker.WorksheetKind)
		_, generates := kind.(checker.Generator)
		isOneObject := d.Entry == checker.AsDrawing || d.Entry == checker.AsExpression
		switch {
		case d.Name == "" || d.Title.IsZero() || d.Entry == "" || d.Rows == 0 || len(d.Help) == 0 || d.Grouping == "":
			t.Errorf("the description is not whole: %+v", d)
		case hasForm != (d.Entry == checker.AsWorksheet):
			t.Errorf("%s must have a form exactly if it is entered as a worksheet", d.Name)
		case d.Reads(checker.GenerateField) && !generates:
			t.Errorf("%s reads generate, but is no generator", d.Name)
		case d.Reads(checker.AskField) != (len(d.Asks) > 0):
			t.Errorf("%s must have asks exactly if it reads ask", d.Name)
		case isOneObject != (d.Model != ""):
			t.Errorf("%s must have a model exactly if it is entered as one object", d.Name)
		}
		for _, help := range d.Help {
			if strings.Count(help.String(), "`")%2 != 0 {
				t.Errorf("%s has an unpaired backtick in %q", d.Name, help)
			}
		}
	}
}

func TestEachRequirementAppliesToSomeKind(t *testing.T) {
	for _, name := range checker.Requirements() {
		takes := func(kind checker.KindName) bool {
			rules := checker.Rules{Kind: kind, Require: []checker.Requirement{name}}
			_, faults := kinds.All.Compile(checker.Spec{Rules: rules, Reference: "a*"})
			return len(faults) == 0
		}
		if !slices.ContainsFunc(kinds.All.Names(), takes) {
			t.Errorf("no kind takes %s", name)
		}
	}
}

// Group keys are stored with grades. If one changed, new answers would not join the groups of old ones.
func TestGroupKeysAreThoseOfTheRelease(t *testing.T) {
	for _, c := range []struct {
		kind         checker.KindName
		givens       checker.Givens
		answer, want string
	}{
		{"regex", checker.Givens{Given: "a*"}, "(ab)*", "bfe0c5f9a50711053147af4d"},
		{"grammar", checker.Givens{Given: "a*"}, "S -> aSb | ε", "25060bba79d72fa32f5cda93"},
		{"derivation", checker.Givens{Given: "S -> aSb | ε", Word: "ab"}, "S => aSb  => ab\n", "12097306d72088d02a9c4427"},
		{"pumping", checker.Givens{Language: "{a^n b^n | n >= 0}"}, "a^p", "524b3a22e1ca71381f29d896"},
	} {
		rules := checker.Rules{Kind: c.kind, Alphabet: []string{"a", "b"}}
		task, faults := kinds.All.Compile(checker.Spec{Rules: rules, Givens: c.givens})
		if faults != nil {
			t.Fatal(faults)
		}
		if got := lt.Must(task.GroupKey(t.Context(), []byte(c.answer))); got != c.want {
			t.Errorf("%s: the key is %s, not %s", c.kind, got, c.want)
		}
	}
}
