package pumping

import (
	"errors"
	"math/big"
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

type operator uint8

const (
	opNumber operator = iota
	opVariable
	opLength // of a pattern
	opCount  // of a symbol in a pattern
	opAdd
	opSubtract
	opMultiply
	opDivide
	opModulo
	opPower
	opFactorial
	opFloor
	opCeiling
	opNextPrime // the least prime that is no less than its operand
)

// A term is an arithmetic expression. Its values are rational, so the m/2 of
// n > m/2 is not rounded.
type term struct {
	op       operator
	operands []*term
	number   *big.Rat
	variable variable
	word     pattern
	symbol   automata.Symbol
	uses     varSet
}

func constant(n int64) *term { return &term{op: opNumber, number: big.NewRat(n, 1)} }

func apply(op operator, operands ...*term) *term {
	t := &term{op: op, operands: operands}
	for _, operand := range operands {
		t.uses |= operand.uses
	}
	return t
}

func (t *term) has(op operator) bool {
	return t.op == op || slices.ContainsFunc(t.operands, func(o *term) bool { return o.has(op) })
}

// errUndefined is the value of 1/0, (-1)! and their like.
var errUndefined = errors.New("a term has no value")

// errHuge is the value of a term with more than maxBits bits.
var errHuge = errors.Join(budget.ErrSpent, errors.New("a number is too large"))

const (
	// maxBits lets a condition take 2ⁿ for any word that is short enough to pump
	// one symbol at a time.
	maxBits = 1 << 14
	// termSteps is what one operation on small rationals costs.
	termSteps = 8
)

// A scope gives values to variables. A value is never changed in place.
type scope struct {
	budget  *budget.Budget
	bound   varSet
	numbers [maxVariables]*big.Rat
	words   [maxVariables]Word
}

// value needs all the term's variables to be bound.
func (s *scope) value(t *term) (*big.Rat, error) {
	switch t.op {
	case opNumber:
		return t.number, nil
	case opVariable:
		return s.numbers[t.variable], nil
	case opLength, opCount:
		w, err := s.word(t.word)
		if t.op == opCount {
			return new(big.Rat).SetInt64(w.occurrences(t.symbol)), err
		}
		return new(big.Rat).SetInt64(w.Len()), err
	default:
	}
	var operands [2]*big.Rat
	for i, operand := range t.operands {
		var err error
		if operands[i], err = s.value(operand); err != nil {
			return nil, err
		}
	}
	result, err := calculate(t.op, operands[0], operands[1], s.budget)
	if err != nil {
		return nil, err
	}
	bits := result.Num().BitLen() + result.Denom().BitLen()
	if bits > maxBits {
		return nil, errHuge
	}
	return result, s.budget.Spend(termSteps + bits/16 + bits*bits>>14)
}

func calculate(op operator, x, y *big.Rat, b *budget.Budget) (*big.Rat, error) {
	z := new(big.Rat)
	switch op {
	case opAdd:
		return z.Add(x, y), nil
	case opSubtract:
		return z.Sub(x, y), nil
	case opMultiply:
		return z.Mul(x, y), nil
	case opDivide, opModulo:
		if y.Sign() == 0 {
			return nil, errUndefined
		}
		z.Quo(x, y)
		if op == opDivide {
			return z, nil
		}
		return z.Sub(x, z.Mul(y, floor(z))), nil
	case opFloor:
		return floor(x), nil
	case opCeiling:
		return z.Neg(floor(z.Neg(x))), nil
	case opPower:
		return raise(x, y)
	case opFactorial:
		n, err := natural(x)
		if err == nil && n > maxBits/8 {
			err = errHuge
		}
		if err != nil {
			return nil, err
		}
		return z.SetInt(new(big.Int).MulRange(1, n)), nil
	default:
		n, err := natural(x)
		for prime := false; err == nil; n++ {
			if prime, err = isPrime(n, b); prime {
				return z.SetInt64(n), err
			}
		}
		return nil, err
	}
}

func floor(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }

func raise(x, y *big.Rat) (*big.Rat, error) {
	if !y.IsInt() || x.Sign() == 0 && y.Sign() < 0 {
		return nil, errUndefined
	}
	n := new(big.Int).Abs(y.Num())
	if bits := max(x.Num().BitLen(), x.Denom().BitLen()) - 1; bits > 0 && n.Cmp(big.NewInt(int64(maxBits/bits))) > 0 {
		return nil, errHuge
	}
	z := new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), n, nil), new(big.Int).Exp(x.Denom(), n, nil))
	if y.Sign() < 0 {
		z.Inv(z)
	}
	return z, nil
}

// natural returns a value that can be an exponent in a word.
func natural(x *big.Rat) (int64, error) {
	switch {
	case !x.IsInt() || x.Sign() < 0:
		return 0, errUndefined
	case !x.Num().IsInt64() || x.Num().Int64() > maxLength:
		return 0, errHuge
	}
	return x.Num().Int64(), nil
}

// isPrime is exact: the Baillie–PSW test has no exception below 2⁶⁴.
func isPrime(n int64, b *budget.Budget) (bool, error) {
	const testSteps = 1000
	for _, small := range []int64{2, 3, 5, 7, 11, 13} {
		if n%small == 0 {
			return n == small, b.Spend(termSteps)
		}
	}
	return big.NewInt(n).ProbablyPrime(0), b.Spend(testSteps)
}

// rises reports whether a term never falls as one of its unknowns grows, given
// that no known factor or base is negative or zero.
func (t *term) rises(known varSet) bool {
	if t.uses.within(known) || t.op == opVariable {
		return true
	}
	switch t.op {
	case opSubtract, opDivide:
		return t.operands[1].uses.within(known) && t.operands[0].rises(known)
	case opModulo, opLength, opCount:
		return false
	default:
		return !slices.ContainsFunc(t.operands, func(o *term) bool {
			// A difference may be negative, and (k-3)² falls at first.
			mayFall := (t.op == opMultiply && !t.operands[0].uses.within(known) && !t.operands[1].uses.within(known) ||
				t.op == opPower && o == t.operands[0]) && !o.uses.within(known) && o.has(opSubtract)
			return mayFall || !o.rises(known)
		})
	}
}
