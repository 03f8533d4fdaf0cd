package finding

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"sync"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
	"go.yaml.in/yaml/v3"
	"golang.org/x/text/language"
)

//go:embed catalogue/*.yaml
var files embed.FS

// A Catalogue renders messages in one language. It is safe for concurrent use.
type Catalogue struct {
	localizer *i18n.Localizer
}

// English returns the English catalogue. Its file is read at the first call.
func English() *Catalogue { return english() }

var english = sync.OnceValue(func() *Catalogue {
	c, err := Load(files, language.English)
	if err != nil {
		panic(err) // the file is part of the program, and its tests read it
	}
	return c
})

// Load reads a language's file, catalogue/TAG.yaml. What the file lacks is said in English.
func Load(from fs.FS, tag language.Tag) (*Catalogue, error) {
	bundle := i18n.NewBundle(language.English)
	bundle.RegisterUnmarshalFunc("yaml", yaml.Unmarshal)
	if _, err := bundle.LoadMessageFileFS(files, "catalogue/en.yaml"); err != nil {
		return nil, fmt.Errorf("reading the English messages: %w", err)
	}
	if tag != language.English {
		if _, err := bundle.LoadMessageFileFS(from, "catalogue/"+tag.String()+".yaml"); err != nil {
			return nil, fmt.Errorf("reading the messages for %s: %w", tag, err)
		}
	}
	return &Catalogue{i18n.NewLocalizer(bundle, tag.String())}, nil
}

// Render puts a message into words. A stored message keeps its stored text if it has no id, or if the catalogue
// no longer has an entry that fits it.
func (c *Catalogue) Render(p Phrase) string {
	m := p.nested()
	if text, ok := c.fill(m.ID, m.Args); ok {
		return text
	}
	return cmp.Or(m.storedText, string(m.ID))
}

// strictParser fails on an argument that a message lacks, where the default would print "<no value>".
var strictParser = &template.TextParser{Option: "missingkey=error"}

func (c *Catalogue) fill(id ID, args Args) (text string, ok bool) {
	if id == "" {
		return "", false
	}
	data := make(map[string]rendered, len(args))
	for name, value := range args {
		if data[name], ok = value.render(c); !ok {
			return "", false
		}
	}
	config := i18n.LocalizeConfig{MessageID: string(id), TemplateData: data, TemplateParser: strictParser}
	if count, counted := args["count"].(Number); counted {
		config.PluralCount = int64(count)
	}
	// An error comes with a text if go-i18n fell back to English or to the plural form "other". Both are wanted.
	text, _ = c.localizer.Localize(&config)
	return text, text != ""
}

// rendered is an argument as the catalogue's templates see it. They call its exported methods.
type rendered struct {
	text string
	// fixed marks a phrase without arguments. It holds no user's text, so it is never cut.
	fixed bool

	// These are set for a list.
	items     []string
	catalogue *Catalogue
}

func (r rendered) String() string {
	if r.fixed {
		return r.text
	}
	return string(short(r.text))
}

func (r rendered) Whole() string { return r.text }

func (r rendered) Commas() rendered { return r.joinedBy(message("list-comma", nil)) }

func (r rendered) Sequence() rendered { return r.joinedBy(message("list-then", nil)) }

func (r rendered) joinedBy(separator Message) rendered {
	if len(r.items) < 2 {
		return r
	}
	return rendered{text: strings.Join(r.items, r.catalogue.Render(separator))}
}

func (t Text) render(*Catalogue) (rendered, bool) { return rendered{text: string(t)}, true }

func (n Number) render(*Catalogue) (rendered, bool) {
	return rendered{text: strconv.FormatInt(int64(n), 10)}, true
}

func (n Nested) render(c *Catalogue) (rendered, bool) {
	if text, ok := c.fill(n.ID, n.Args); ok {
		return rendered{text: text, fixed: len(n.Args) == 0}, true
	}
	return rendered{text: n.storedText}, n.storedText != ""
}

func (l List) render(c *Catalogue) (rendered, bool) {
	items := make([]string, len(l))
	for i, value := range l {
		item, ok := value.render(c)
		if !ok {
			return rendered{}, false
		}
		items[i] = item.text
	}
	return rendered{text: c.enumerate(items), items: items, catalogue: c}, true
}

// enumerate joins items as in "a, b and c".
func (c *Catalogue) enumerate(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	comma := c.Render(message("list-comma", nil))
	and := c.Render(message("list-and", nil))
	last := len(items) - 1
	return strings.Join(items[:last], comma) + and + items[last]
}
