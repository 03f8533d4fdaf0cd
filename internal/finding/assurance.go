package finding

// An Assurance says how far an answer with no fault was checked.
type Assurance string

const rightLanguage = ": the answer has exactly the right language."

// The proofs.
const (
	Proved                    Assurance = "Proved" + rightLanguage
	ProvedByRenaming          Assurance = "Proved by matching the rules, up to renaming" + rightLanguage
	ProvedByFiniteAutomata    Assurance = "Proved by comparing finite automata" + rightLanguage
	ProvedByBoundedLanguage   Assurance = "Proved by comparing the exponents in the words" + rightLanguage
	ProvedByBoundedComplement Assurance = "Proved by comparing the exponents in sorted words, and induction for the rest" + rightLanguage
	ProvedByRegularInclusion  Assurance = "Proved by a product with a DFA, and induction" + rightLanguage
	ProvedByInduction         Assurance = "Proved by induction on derivations" + rightLanguage
	ProvedByLetterCounts      Assurance = "Proved by counting letters, and induction" + rightLanguage
)

func AgreesTo(length int) Assurance {
	return Assurance("The answer agrees on every word up to length " + number(length) + ".")
}

func FingerprintsMatchTo(length int) Assurance {
	return Assurance("A randomised test found no difference up to length " + number(length) + ".")
}

func UnambiguousTo(length int) Assurance {
	return Assurance("No word up to length " + number(length) + " has two parse trees.")
}
