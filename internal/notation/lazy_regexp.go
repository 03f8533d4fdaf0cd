package notation

import (
	"regexp"
	"sync"
	"testing"
)

// A lazyRegexp is compiled when it is first used. The package has over a hundred,
// which would be a quarter of a command's time, and one text needs few of them.
type lazyRegexp struct{ compiled func() *regexp.Regexp }

// lazily compiles at once in a test, so that a bad pattern cannot lie hidden.
func lazily(pattern string) *lazyRegexp {
	r := &lazyRegexp{sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })}
	if testing.Testing() {
		r.compiled()
	}
	return r
}

// A matcher is a *lazyRegexp or a *regexp.Regexp.
type matcher interface {
	FindStringSubmatchIndex(text string) []int
	FindAllStringSubmatchIndex(text string, n int) [][]int
}

func (r *lazyRegexp) MatchString(text string) bool { return r.compiled().MatchString(text) }

func (r *lazyRegexp) FindString(text string) string { return r.compiled().FindString(text) }

func (r *lazyRegexp) FindStringIndex(text string) []int { return r.compiled().FindStringIndex(text) }

func (r *lazyRegexp) FindStringSubmatch(text string) []string {
	return r.compiled().FindStringSubmatch(text)
}

func (r *lazyRegexp) FindStringSubmatchIndex(text string) []int {
	return r.compiled().FindStringSubmatchIndex(text)
}

func (r *lazyRegexp) FindAllStringIndex(text string, n int) [][]int {
	return r.compiled().FindAllStringIndex(text, n)
}

func (r *lazyRegexp) FindAllStringSubmatchIndex(text string, n int) [][]int {
	return r.compiled().FindAllStringSubmatchIndex(text, n)
}

func (r *lazyRegexp) ReplaceAllString(text, with string) string {
	return r.compiled().ReplaceAllString(text, with)
}
