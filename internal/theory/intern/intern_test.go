package intern_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"grader/internal/theory/intern"
)

func TestTableAgreesWithAMap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var table intern.Table[int32]
	numbers := map[string]int32{}
	for range 20_000 {
		tuple := make([]int32, r.IntN(5))
		for i := range tuple {
			tuple[i] = r.Int32N(12) - 1
		}
		want, known := numbers[fmt.Sprint(tuple)]
		if !known {
			want = int32(len(numbers))
			numbers[fmt.Sprint(tuple)] = want
		}
		if id, fresh := table.Add(tuple...); id != want || fresh == known || !slices.Equal(table.Tuple(id), tuple) {
			t.Fatalf("Add(%v) = %d, %t; want %d, %t", tuple, id, fresh, want, !known)
		}
	}
}

func TestWordsAgreeWithAMap(t *testing.T) {
	var table intern.Words
	r := rand.New(rand.NewPCG(1, 1))
	numbers := map[uint64]int32{}
	for range 20_000 {
		key := r.Uint64N(500) << r.IntN(64)
		want, known := numbers[key]
		if !known {
			want = int32(len(numbers))
			numbers[key] = want
		}
		id, fresh := table.Add(key)
		if id != want || fresh == known || table.Key(id) != key || table.Len() != len(numbers) {
			t.Fatalf("key %#x: got %d, %t; want %d", key, id, fresh, want)
		}
	}
}
