package ltitest

import (
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

type registration struct {
	ApplicationType string   `json:"application_type"`
	GrantTypes      []string `json:"grant_types"`
	ResponseTypes   []string `json:"response_types"`
	AuthMethod      string   `json:"token_endpoint_auth_method"`
	Name            string   `json:"client_name"`
	LoginURL        string   `json:"initiate_login_uri"`
	RedirectURLs    []string `json:"redirect_uris"`
	KeysURL         string   `json:"jwks_uri"`
	Scope           string   `json:"scope"`
	Tool            struct {
		Domain   string `json:"domain"`
		Target   string `json:"target_link_uri"`
		Claims   []string
		Custom   map[string]string `json:"custom_parameters"`
		Privacy  string            `json:"https://canvas.instructure.com/lti/privacy_level"`
		Messages []struct {
			Type       string
			Placements []string
		}
	} `json:"https://purl.imsglobal.org/spec/lti-tool-configuration"`
}

// RegistrationURL is where the platform sends a browser when it is given a registration link.
// Canvas serves the configuration from the issuer's host, and not from the school's.
func (p *Platform) RegistrationURL(link string) string {
	return link + "?" + url.Values{
		"openid_configuration": {p.Issuer + "/configuration"},
		"registration_token":   {RegistrationToken},
	}.Encode()
}

// RequireAudience makes the platform name an authorization server, and take no other
// audience in a request for a token. The standard allows this, and Moodle does not do it.
func (p *Platform) RequireAudience(audience string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.audience = audience
}

func (p *Platform) configuration(w http.ResponseWriter, r *http.Request) error {
	type product struct {
		Family Product `json:"product_family_code"`
	}
	c := struct {
		Issuer       string  `json:"issuer"`
		Auth         string  `json:"authorization_endpoint"`
		Token        string  `json:"token_endpoint"`
		Keys         string  `json:"jwks_uri"`
		Registration string  `json:"registration_endpoint"`
		AuthServer   string  `json:"authorization_server,omitempty"`
		Platform     product `json:"https://purl.imsglobal.org/spec/lti-platform-configuration"`
	}{p.Issuer, p.URL + "/auth", p.URL + "/token", p.URL + "/keys", p.URL + "/register", p.audience, product{p.Product}}
	if p.Product == Canvas {
		// It names a bare host here, and yet wants its token URL as the audience.
		c.AuthServer = strings.TrimPrefix(p.URL, "http://")
	}
	return errors.Join(
		rule(r.Header.Get("Authorization") == "Bearer "+RegistrationToken, "no registration token"),
		json.NewEncoder(w).Encode(c))
}

func (p *Platform) register(w http.ResponseWriter, r *http.Request) error {
	err := json.NewDecoder(r.Body).Decode(&p.tool)
	t := p.tool
	err = errors.Join(err,
		rule(r.Header.Get("Authorization") == "Bearer "+RegistrationToken && !p.registered,
			"the registration token is missing or used"),
		rule(t.ApplicationType == "web" && t.AuthMethod == "private_key_jwt" && slices.Contains(t.ResponseTypes, "id_token"),
			"wrong kind of client"),
		rule(slices.Contains(t.GrantTypes, "implicit") && slices.Contains(t.GrantTypes, "client_credentials"),
			"wrong grants"),
		rule(t.Name != "" && t.LoginURL != "" && t.KeysURL != "" && len(t.RedirectURLs) > 0,
			"a name or a URL is missing"),
		rule(strings.HasPrefix(t.Tool.Target, "http://"+t.Tool.Domain+"/"), "the domain and the target disagree"),
		rule(slices.Contains(t.Tool.Claims, "name") && t.Tool.Privacy != "" && t.Tool.Privacy != "anonymous",
			"launches would be nameless"),
		rule(strings.Contains(t.Scope, "/scope/result.readonly"), "results could not be read back"),
		rule(len(t.Tool.Messages) > 0 && t.Tool.Messages[0].Type == "LtiDeepLinkingRequest" &&
			slices.Contains(t.Tool.Messages[0].Placements, "assignment_selection"),
			"no deep linking"))
	p.registered = true
	// Canvas makes its deployments later, as the tool is installed.
	reply := `{"client_id": "` + ClientID + `"}`
	if p.Product == Moodle {
		reply = `{"client_id": "` + ClientID + `", "application_type": ["web"],
			"https://purl.imsglobal.org/spec/lti-tool-configuration": {"deployment_id": "` + Deployment + `"}}`
	}
	_, writeErr := w.Write([]byte(reply))
	return errors.Join(err, writeErr)
}
