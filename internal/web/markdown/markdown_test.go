package markdown

import (
	"strings"
	"testing"
)

func rendered(t *testing.T, source string) string {
	t.Helper()
	html, err := Render(source)
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(html))
}

func TestOnlyKnownSchemesBecomeLinksOrImages(t *testing.T) {
	for _, address := range []string{
		"javascript:f", "JavaScript:f", "javascript&colon;f", "&#106;avascript:f", `javascript\:f`, "java&Tab;script:f",
		"&#1;javascript:f", "< javascript:f>", "vbscript:f", "data:text/html,x", "file:///x", "ms-word:x", "blob:x",
	} {
		for _, form := range []string{"[*x*](@)", "![*x*](@)", "[*x*][r]\n\n[r]: @", "[![*x*](@)](@)"} {
			source := strings.ReplaceAll(form, "@", address)
			if got := rendered(t, source); got != "<p><em>x</em></p>" {
				t.Errorf("%q gives %s", source, got)
			}
		}
	}
	for source, want := range map[string]string{
		"<javascript:f('&')>":              "&lt;javascript:f('&amp;')&gt;",
		"<q0:a>":                           "&lt;q0:a&gt;",
		"[x](data:image/png;base64,AAAA)":  "x",
		"![x](data:image/png;base64,AAAA)": `<img src="data:image/png;base64,AAAA" alt="x">`,
		"[x](HTTPS://example.edu/ă?a=b:c)": `<a href="HTTPS://example.edu/%C4%83?a=b:c">x</a>`,
		"[x](../notes#top)":                `<a href="../notes#top">x</a>`,
		"<http://example.edu>":             `<a href="http://example.edu">http://example.edu</a>`,
		"<staff@example.edu>":              `<a href="mailto:staff@example.edu">staff@example.edu</a>`,
	} {
		if got := rendered(t, source); got != "<p>"+want+"</p>" {
			t.Errorf("%q gives %s", source, got)
		}
	}
}

func TestAFormulaKeepsItsText(t *testing.T) {
	for source, want := range map[string]string{
		"Fie $ε ∈ L$ și $𝒜$.":  `Fie <span class="math">ε ∈ L</span> și <span class="math">𝒜</span>.`,
		"> $$Σ^*\n> ∖ L_1$$ ă": "<span class=\"math display\">Σ^*\n∖ L_1</span> ă",
		`$\text{ș} < a*b*c$`:   `<span class="math">\text{ș} &lt; a*b*c</span>`,
		"$5 and $6":            "$5 and $6",
	} {
		if got := rendered(t, source); !strings.Contains(got, "<p>"+want+"</p>") {
			t.Errorf("%q gives %s", source, got)
		}
	}
}

func TestABarInAFormulaOrInCodeStaysInItsCell(t *testing.T) {
	for row, want := range map[string][]string{
		"| $|w|$ | ε | $$a | b$$ |": {`<span class="math">|w|</span>`, "ε", `<span class="math display">a | b</span>`},
		"$|ă|_a$ | x | $|w|$":       {`<span class="math">|ă|_a</span>`, "x", `<span class="math">|w|</span>`},
		"| `a|b` | `a\\|b` | a\\|b": {"<code>a|b</code>", "<code>a|b</code>", "a|b"},
		`| \$1 | $|w|$ | $ |`:       {"$1", `<span class="math">|w|</span>`, "$"},
		"|$|q|$|":                   {"$", "q", "$"},
	} {
		got := rendered(t, "Text.\n"+row+"\n|---|---|---|\n"+row)
		for _, tag := range []string{"th", "td"} {
			cells := "<" + tag + ">" + strings.Join(want, "</"+tag+">\n<"+tag+">") + "</" + tag + ">"
			if !strings.Contains(got, "<tr>\n"+cells+"\n</tr>") {
				t.Errorf("%q gives %s", row, got)
			}
		}
	}
}
