package scan

import "grader/internal/finding"

// A builder puts a Text together.
type builder struct {
	text []byte
	from []finding.Position
}

func newBuilder(bytes int) builder {
	return builder{make([]byte, 0, bytes), make([]finding.Position, 0, bytes+1)}
}

func (b *builder) write(text string, at finding.Position) {
	b.text = append(b.text, text...)
	for range len(text) {
		b.from = append(b.from, at)
	}
}

func (b *builder) copy(t Text) {
	b.text = append(b.text, t.text...)
	b.from = append(b.from, t.from[:len(t.text)]...)
}

func (b *builder) finish(end finding.Position) Text {
	return Text{string(b.text), append(b.from, end)}
}

// Join puts texts together. Each separator is placed at the end of the part before it.
func Join(parts []Text, separator string) Text {
	if len(parts) == 1 {
		return parts[0]
	}
	var b builder
	var end finding.Position
	for i, part := range parts {
		if i > 0 {
			b.write(separator, end)
		}
		b.copy(part)
		end = part.End()
	}
	return b.finish(end)
}

// Concat is Join with no separator.
func Concat(parts ...Text) Text { return Join(parts, "") }

// Replace rewrites each match. The function is given the whole match and then the groups, untrimmed.
func (t Text) Replace(pattern Matcher, with func(groups []Text) Text) Text {
	matches := pattern.FindAllStringSubmatchIndex(t.text, -1)
	if matches == nil {
		return t
	}
	var b builder
	done := 0
	for _, bounds := range matches {
		b.copy(t.Slice(done, bounds[0]))
		b.copy(with(t.Groups(bounds)))
		done = bounds[1]
	}
	b.copy(t.After(done))
	return b.finish(t.End())
}

// ReplaceText puts one string in the place of each match.
func (t Text) ReplaceText(pattern Matcher, text string) Text {
	return t.Replace(pattern, func(groups []Text) Text { return TextAt(text, groups[0].At()) })
}

// Rewrite offers each character, with its offset, to a function that may replace
// the next n bytes. With n = 0 the character stays.
func (t Text) Rewrite(edit func(offset int, c rune) (text string, n int)) Text {
	var b builder
	done := 0
	for i, c := range t.text {
		if i < done {
			continue
		}
		if text, n := edit(i, c); n > 0 {
			b.copy(t.Slice(done, i))
			b.write(text, t.from[i])
			done = i + n
		}
	}
	if done == 0 {
		return t
	}
	b.copy(t.After(done))
	return b.finish(t.End())
}
