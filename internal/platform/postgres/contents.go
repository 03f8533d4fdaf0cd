package postgres

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// An entry is one object in a backup's table of contents.
type entry struct {
	id string
	// description is the kind, schema, name and owner, as in "TABLE public users grader".
	description string
	dependsOn   []string
}

func (e entry) is(kind string) bool { return strings.HasPrefix(e.description, kind+" ") }

// contents lists a backup's objects, each after those that it depends on.
type contents struct {
	// schema is the one that has our tables.
	schema   string
	entries  []entry
	inSchema map[string]bool // by id
}

// readContents takes the preferred schema if the backup has our tables in several.
func readContents(ctx context.Context, programs clients, name, preferredSchema string) (contents, error) {
	c := contents{inSchema: map[string]bool{}}
	listing, err := programs.run(ctx, "pg_restore", "--list", "--verbose", "--", name)
	if err != nil {
		return c, err
	}
	c.entries = parseListing(listing)

	var schemas []string
	for _, e := range c.entries {
		if match := markerEntry.FindStringSubmatch(e.description); match != nil && !e.is("TABLE DATA") {
			schemas = append(schemas, match[1])
		}
	}
	switch {
	case slices.Contains(schemas, preferredSchema):
		c.schema = preferredSchema
	case len(schemas) == 1:
		c.schema = schemas[0]
	case len(schemas) == 0:
		return c, fmt.Errorf("%s is not a backup of the grader's database", name)
	default:
		return c, fmt.Errorf("%s has the grader's tables in the schemas %s; "+
			"create the one that you want, and name it as the search_path in the URL", name, strings.Join(schemas, ", "))
	}

	listing, err = programs.run(ctx, "pg_restore", "--list", "--schema", c.schema, "--", name)
	for _, e := range parseListing(listing) {
		c.inSchema[e.id] = true
	}
	return c, err
}

var (
	entryLine   = regexp.MustCompile(`^(\d+); \d+ \d+ (.*)$`)
	markerEntry = regexp.MustCompile(`^TABLE (.+) ` + markerTable + ` `)
)

func parseListing(listing string) (entries []entry) {
	for line := range strings.SplitSeq(listing, "\n") {
		if match := entryLine.FindStringSubmatch(line); match != nil {
			entries = append(entries, entry{id: match[1], description: match[2]})
		} else if ids, ok := strings.CutPrefix(line, ";\tdepends on:"); ok && len(entries) > 0 {
			entries[len(entries)-1].dependsOn = strings.Fields(ids)
		}
	}
	return entries
}

// notObjects are the kinds of entry that a restore does not create in any case.
var notObjects = []string{"ENCODING", "STDSTRINGS", "SEARCHPATH", "DATABASE", "COMMENT", "ACL", "DEFAULT ACL"}

// separate divides a backup into our schema and the rest. The rest includes whatever in our
// schema depends on something outside it, such as a view of an extension's statistics.
// No division is possible if that would drop a table, since its rows may be ours.
func (c contents) separate(createSchema bool) (ours, others []entry, separable bool) {
	leftOut := map[string]bool{}
	needsLeftOut := func(e entry) bool {
		return slices.ContainsFunc(e.dependsOn, func(id string) bool { return leftOut[id] })
	}
	for _, e := range c.entries {
		switch {
		case slices.ContainsFunc(notObjects, e.is):
		case e.is("SCHEMA - " + c.schema):
			if createSchema {
				ours = append(ours, e)
			}
		case c.inSchema[e.id] && !needsLeftOut(e):
			ours = append(ours, e)
		case c.inSchema[e.id] && e.is("TABLE"):
			return nil, nil, false
		default:
			leftOut[e.id] = true
			others = append(others, e)
		}
	}
	return ours, others, true
}
