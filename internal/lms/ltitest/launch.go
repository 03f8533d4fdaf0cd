package ltitest

import (
	"cmp"
	"crypto/rand"
	"errors"
	"html/template"
	"maps"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"

	lt "grader/internal/languagetest"
)

// Role URIs.
const (
	Learner       = "http://purl.imsglobal.org/vocab/lis/v2/membership#Learner"
	Instructor    = "http://purl.imsglobal.org/vocab/lis/v2/membership#Instructor"
	Assistant     = "http://purl.imsglobal.org/vocab/lis/v2/membership/Instructor#TeachingAssistant"
	Administrator = "http://purl.imsglobal.org/vocab/lis/v2/institution/person#Administrator"
	Faculty       = "http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor"
)

// Claim is the prefix of the core claims.
const Claim = "https://purl.imsglobal.org/spec/lti/claim/"

// A Person's name is also their subject.
type Person struct {
	Name  string
	Roles []string
	// Everyone has a username, but an ID number is optional.
	IDNumber, Email string
}

func (person Person) username() string {
	return strings.ToLower(strings.ReplaceAll(person.Name, " ", "."))
}

// sharesEmail reports whether the tool asked for emails, in the way that the product heeds.
func (p *Platform) sharesEmail() bool {
	if p.Product == Canvas {
		return p.tool.Tool.Privacy == "public" || p.tool.Tool.Privacy == "email_only"
	}
	return slices.Contains(p.tool.Tool.Claims, "email")
}

// A Link is an activity with a column of grades.
type Link struct {
	Context, Title string
	id             string
	custom         map[string]string
	maximum        float64
	grades         map[string]*grade
}

// A Launch opens a link, or with none asks for new ones in a context.
type Launch struct {
	Person  Person
	Context string
	Link    *Link
	// Claims replace the token's own; nil removes one. They are arbitrary JSON.
	Claims map[string]any
	// Signer replaces the platform's key, keeping its id.
	Signer *jose.SigningKey
}

// NewLink adds a link that was made without deep linking.
func (p *Platform) NewLink(context string) *Link {
	return p.Copy(&Link{Title: "By hand", maximum: 100}, context)
}

// Copy copies a link to another context, as copying a course does.
func (p *Platform) Copy(l *Link, context string) *Link {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.addLink(Link{Context: context, Title: l.Title, custom: l.custom, maximum: l.maximum})
}

func (p *Platform) addLink(l Link) *Link {
	l.id = strconv.Itoa(len(p.links))
	l.grades = map[string]*grade{}
	p.links = append(p.links, &l)
	return &l
}

// Maximum returns the maximum that the link's column was given.
func (l *Link) Maximum() float64 { return l.maximum }

// Links returns all that exist.
func (p *Platform) Links() []*Link {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.links)
}

// LineItem returns a link's column. Moodle's have a query.
func (p *Platform) LineItem(l *Link) string {
	if p.Product == Moodle {
		return p.URL + "/items/" + l.id + "?type_id=" + Deployment
	}
	return p.URL + "/items/" + l.id
}

// Login returns the form that begins a launch.
func (p *Platform) Login(l Launch) url.Values {
	p.mu.Lock()
	defer p.mu.Unlock()
	hint := `{"launch": "` + rand.Text() + `&"}`
	p.launches[hint] = l
	form := url.Values{
		"iss":              {p.Issuer},
		"client_id":        {ClientID},
		"login_hint":       {l.Person.Name},
		"lti_message_hint": {hint},
		"target_link_uri":  {p.tool.Tool.Target},
	}
	if p.Product == Canvas {
		form.Set("lti_storage_target", "post_message_forwarding")
	}
	return form
}

// Page returns the address of a page that has the launch in a frame.
func (p *Platform) Page(l Launch) string { return p.URL + "/course?" + p.Login(l).Encode() }

var postPage = template.Must(template.New("").Parse(`<!doctype html><link rel="icon" href="data:,">
{{if .Frame}}<iframe name="tool" width="100%" height="560"></iframe>{{end}}
{{- if .Storage}}<iframe name="post_message_forwarding" src="/storage" hidden></iframe>{{end}}
<form method="post" action="{{.Action}}" {{if .Frame}}target="tool"{{end}}>
  {{- range $name, $values := .Form}}<input type="hidden" name="{{$name}}" value="{{index $values 0}}">{{end -}}
</form>
<script>addEventListener("load", () => document.forms[0].submit())</script>`))

type post struct {
	Action         string
	Form           url.Values
	Frame, Storage bool
}

func (p *Platform) coursePage(w http.ResponseWriter, r *http.Request) error {
	return postPage.Execute(w, post{Action: p.tool.LoginURL, Form: r.URL.Query(), Frame: true, Storage: p.Product == Canvas})
}

func (p *Platform) storageFrame(w http.ResponseWriter, _ *http.Request) error {
	_, err := w.Write([]byte(`<!doctype html><script>
const kept = {};
addEventListener("message", ({origin, source, data}) => {
  if (data.subject === "lti.put_data") kept[origin + data.key] = data.value;
  const reply = {subject: data.subject + ".response", message_id: data.message_id, key: data.key};
  source.postMessage({...reply, value: kept[origin + data.key]}, origin);
});</script>`))
	return err
}

func (p *Platform) authorise(w http.ResponseWriter, r *http.Request) error {
	form, err := p.sign(r.URL.Query())
	if err != nil {
		return err
	}
	return postPage.Execute(w, post{Action: r.URL.Query().Get("redirect_uri"), Form: form})
}

// Authorise returns the form that a browser would carry from this address to the tool.
func (p *Platform) Authorise(address string) url.Values {
	p.mu.Lock()
	defer p.mu.Unlock()
	return lt.Must(p.sign(lt.Must(url.Parse(address)).Query()))
}

func (p *Platform) sign(q url.Values) (url.Values, error) {
	l, known := p.launches[q.Get("lti_message_hint")]
	if p.Product == Moodle {
		delete(p.launches, q.Get("lti_message_hint"))
	}
	err := errors.Join(
		rule(known && q.Get("login_hint") == l.Person.Name, "the hints are altered or used"),
		rule(q.Get("scope") == "openid" && q.Get("prompt") == "none", "wrong scope or prompt"),
		rule(q.Get("response_type") == "id_token" && q.Get("response_mode") == "form_post", "wrong kind of response"),
		rule(q.Get("client_id") == ClientID, "unknown client"),
		rule(slices.Contains(p.tool.RedirectURLs, q.Get("redirect_uri")), "unknown redirect"),
		rule(q.Get("state") != "" && q.Get("nonce") != "", "no state or nonce"))
	if err != nil {
		return nil, err
	}
	key := cmp.Or(l.Signer, &jose.SigningKey{Algorithm: jose.RS256, Key: p.key.Key})
	signer := lt.Must(jose.NewSigner(*key, new(jose.SignerOptions).WithHeader("kid", p.key.KeyID)))
	token, err := jwt.Signed(signer).Claims(p.claims(l, q.Get("nonce"))).Serialize()
	return url.Values{"id_token": {token}, "state": {q.Get("state")}}, err
}

func (p *Platform) claims(l Launch, nonce string) map[string]any {
	type object = map[string]any
	c := object{
		"iss":   p.Issuer,
		"aud":   ClientID,
		"sub":   l.Person.Name,
		"name":  l.Person.Name,
		"nonce": nonce,
		"iat":   time.Now().Unix(),
		"exp":   time.Now().Add(time.Minute).Unix(),

		Claim + "version":         "1.3.0",
		Claim + "deployment_id":   Deployment,
		Claim + "target_link_uri": p.tool.Tool.Target,
		Claim + "roles":           l.Person.Roles,
		Claim + "tool_platform":   object{"product_family_code": p.Product},
	}
	if p.Product == Canvas {
		c["aud"] = []string{ClientID}
		c["azp"] = ClientID
		c[Claim+"lis"] = object{"person_sourcedid": cmp.Or(l.Person.IDNumber, "$Person.sourcedId")}
	} else {
		c[Claim+"lis"] = object{"person_sourcedid": l.Person.IDNumber}
		c[Claim+"ext"] = object{"user_username": l.Person.username()}
	}
	if p.sharesEmail() {
		c["email"] = l.Person.Email
	}
	custom := map[string]string{}
	for name, value := range p.tool.Tool.Custom {
		custom[name] = strings.ReplaceAll(value, "$User.username", l.Person.username())
	}
	if l.Link == nil {
		c[Claim+"message_type"] = "LtiDeepLinkingRequest"
		c["https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"] = object{
			"deep_link_return_url": p.URL + "/return?sesskey=a%2Bb&context=" + l.Context,
			"accept_types":         []string{"ltiResourceLink"},
			"accept_multiple":      p.Product == Moodle,
			"data":                 "opaque",
		}
	} else {
		l.Context = l.Link.Context
		c[Claim+"message_type"] = "LtiResourceLinkRequest"
		c[Claim+"resource_link"] = object{"id": l.Link.id, "title": l.Link.Title}
		c["https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"] = object{"lineitem": p.LineItem(l.Link)}
		maps.Copy(custom, l.Link.custom)
	}
	c[Claim+"custom"] = custom
	c[Claim+"context"] = object{"id": l.Context, "title": "Course " + l.Context}
	// Moodle offers the roster only in a course that already has an activity of the tool.
	inUse := slices.ContainsFunc(p.links, func(link *Link) bool { return link.Context == l.Context })
	if p.rosters[l.Context] != nil && (inUse || p.Product == Canvas) {
		c["https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"] = object{
			"context_memberships_url": p.URL + "/members/" + l.Context,
		}
	}
	maps.Copy(c, l.Claims)
	maps.DeleteFunc(c, func(_ string, value any) bool { return value == nil })
	return c
}

type linkingResponse struct {
	Nonce      string `json:"nonce"`
	Type       string `json:"https://purl.imsglobal.org/spec/lti/claim/message_type"`
	Version    string `json:"https://purl.imsglobal.org/spec/lti/claim/version"`
	Deployment string `json:"https://purl.imsglobal.org/spec/lti/claim/deployment_id"`
	Data       string `json:"https://purl.imsglobal.org/spec/lti-dl/claim/data"`
	Items      []struct {
		Type     string            `json:"type"`
		Title    string            `json:"title"`
		URL      string            `json:"url"`
		Custom   map[string]string `json:"custom"`
		LineItem struct {
			Maximum float64 `json:"scoreMaximum"`
		} `json:"lineItem"`
	} `json:"https://purl.imsglobal.org/spec/lti-dl/claim/content_items"`
}

func (p *Platform) linkingReturn(w http.ResponseWriter, r *http.Request) error {
	_, c, err := verify[linkingResponse](p, r.PostFormValue("JWT"), p.Issuer)
	err = errors.Join(err,
		rule(r.URL.Query().Get("sesskey") == "a+b", "the return URL is altered"),
		rule(c.Type == "LtiDeepLinkingResponse" && c.Version == "1.3.0", "the type or the version is wrong"),
		rule(c.Deployment == Deployment && c.Nonce != "" && c.Data == "opaque", "a claim is wrong"),
		rule(r.Header.Get("Sec-Fetch-Dest") != "document", "the reply came outside the frame, where no form awaits it"),
		rule(len(c.Items) == 1 || p.Product == Moodle, "several items where one was asked for"))
	for _, item := range c.Items {
		isComplete := item.Type == "ltiResourceLink" && item.Title != "" && item.URL != "" && item.LineItem.Maximum > 0
		err = errors.Join(err, rule(isComplete, "an item is incomplete"))
		// Among several items the form lets such a maximum through, and the column stores nothing.
		if maximum := item.LineItem.Maximum; p.Product == Moodle && len(c.Items) == 1 {
			err = errors.Join(err, rule(maximum == math.Trunc(maximum) && maximum <= 100, "the form refuses the maximum"))
		}
		context := r.URL.Query().Get("context")
		p.addLink(Link{Context: context, Title: item.Title, custom: item.Custom, maximum: item.LineItem.Maximum})
	}
	_, writeErr := w.Write([]byte(`<!doctype html><main id="added">Added</main>`))
	return errors.Join(err, writeErr)
}
