package finding

import "strings"

// What follows is said of any format: why a text is refused, then how one was read.

func Empty() Finding { return say(Syntax, "There is nothing here to read.") }

func NotText(what string) Finding {
	return say(Syntax, "This is %s, which cannot be graded. Type the answer as text, or hand in a text file or the .jff file that JFLAP saves.", what)
}

func Drawing() Finding {
	return say(Syntax, "This is a drawing or a web page, which cannot be graded. Type the answer as text, or hand in the .jff file that JFLAP saves.")
}

func OverLimit(limit int, what Thing) Finding {
	return say(TooLarge, "This has more than %[1]s %[2]s, which is the limit.", number(limit), string(what))
}

func NotAskedFor(got, want Thing) Finding {
	return say(WrongKind, "This is %[1]s, but the exercise asks for %[2]s.", string(got), string(want))
}

func ForeignSymbol(symbol string, alphabet []string) Finding {
	return say(OutsideAlphabet, "“%[1]s” is not in the alphabet {%[2]s}. The empty word is written ε or eps.", symbol, strings.Join(alphabet, ", "))
}

func Unclosed(opener string) Finding { return say(Syntax, "This “%s” is never closed.", opener) }

func Unopened(closer string) Finding { return say(Syntax, "This “%s” closes nothing.", closer) }

func SeveralBlocks() Finding {
	return say(Syntax, "There is more than one fenced block. Keep only the one with the answer.")
}

func GuessedEncoding(name string) Finding {
	return say(ReadAs, "The file was read as %s. Save it as UTF-8 if a letter came out wrong.", name)
}

func OnlyFencedBlock() Finding {
	return say(ReadAs, "Only the fenced block was read, not the text around it.")
}

func Title(text string) Finding {
	return say(ReadAs, "“%s” was taken for a title and skipped.", text)
}

func Comment(text string) Finding {
	return say(ReadAs, "“%s” was taken for a comment. Declare the alphabet if it holds symbols.", text)
}

func ReadAsText(written, meant string) Finding {
	return say(ReadAs, "“%[1]s” was read as %[2]s.", written, meant)
}

func ReadAsEmptyWord(written string) Finding {
	return say(ReadAs, "“%s” was read as the empty word, ε.", written)
}
