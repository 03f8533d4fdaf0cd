package budget_test

import (
	"context"
	"errors"
	"testing"

	"grader/internal/theory/budget"
)

func TestSpendStopsAtTheLimit(t *testing.T) {
	b := budget.New(t.Context(), 10)
	if err := b.Spend(10); err != nil {
		t.Fatal(err)
	}
	if err := b.Spend(1); !errors.Is(err, budget.ErrSpent) {
		t.Fatalf("got %v", err)
	}
}

func TestCapOnlyLowers(t *testing.T) {
	b := budget.New(t.Context(), budget.Unlimited)
	b.Cap(5)
	b.Cap(100)
	if err := b.Spend(6); !errors.Is(err, budget.ErrSpent) {
		t.Fatalf("got %v", err)
	}
}

func TestCancellationIsNotASpentBudget(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := budget.New(ctx, 10).Spend(1); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}

func TestALoanIsChargedAndItsCapEndsWithIt(t *testing.T) {
	b := budget.New(t.Context(), 100)
	err := b.Lend(30, func(loan *budget.Budget) error {
		loan.Cap(10)
		return loan.Spend(11)
	})
	if !errors.Is(err, budget.ErrSpent) {
		t.Errorf("past the cap: %v", err)
	}
	if err := b.Lend(1000, func(loan *budget.Budget) error { return loan.Spend(90) }); err != nil {
		t.Errorf("the rest: %v", err)
	}
	if err := b.Spend(1); !errors.Is(err, budget.ErrSpent) {
		t.Errorf("past the end: %v", err)
	}
}
