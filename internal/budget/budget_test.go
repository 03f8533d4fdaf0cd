package budget_test

import (
	"context"
	"errors"
	"testing"

	"grader/internal/budget"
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
