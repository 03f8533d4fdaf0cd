package webtest

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	lt "grader/internal/languagetest"
)

// A Response is a reply that has been read whole. Its checks return it, so that they can be chained.
type Response struct {
	t testing.TB
	// Request names the reply in a failure's message.
	Request string
	Status  int
	Header  http.Header
	Body    string
}

// Text wraps a text that is no reply, such as a log, so that it can be checked with Has and Lacks.
func Text(t testing.TB, name, text string) Response { return Response{t: t, Request: name, Body: text} }

// Is stops the test unless the reply has the status.
func (r Response) Is(status int) Response {
	r.t.Helper()
	if r.Status != status {
		r.t.Fatalf("%s: status %d, want %d: %.600s", r.Request, r.Status, status, r.Body)
	}
	return r
}

// Has fails the test for each text that is not in the body.
func (r Response) Has(texts ...string) Response {
	r.t.Helper()
	for _, text := range texts {
		if !strings.Contains(r.Body, text) {
			r.t.Errorf("%s lacks %q: %.3000s", r.Request, text, r.Body)
		}
	}
	return r
}

// Lacks fails the test for each text that is in the body.
func (r Response) Lacks(texts ...string) Response {
	r.t.Helper()
	for _, text := range texts {
		if strings.Contains(r.Body, text) {
			r.t.Errorf("%s has %q: %.3000s", r.Request, text, r.Body)
		}
	}
	return r
}

// Decode reads a JSON body. It stops the test if the reply is an error.
func Decode[T any](r Response) (value T) {
	r.t.Helper()
	err := json.Unmarshal([]byte(r.Body), &value)
	if err != nil || r.Status >= http.StatusBadRequest {
		r.t.Fatalf("%s: status %d, %v: %.600s", r.Request, r.Status, err, r.Body)
	}
	return value
}

// ID returns the id in a JSON body.
func (r Response) ID() string {
	r.t.Helper()
	return Decode[struct{ ID string }](r).ID
}

// Link returns the link in a JSON body, such as an invitation's.
func (r Response) Link() string {
	r.t.Helper()
	return Decode[struct{ Link string }](r).Link
}

// Code returns the join code or the connection code in a JSON body.
func (r Response) Code() string {
	r.t.Helper()
	return Decode[struct{ Code string }](r).Code
}

// Cookie returns the first cookie that the reply sets.
func (r Response) Cookie() *http.Cookie {
	return lt.Must(http.ParseSetCookie(r.Header.Get("Set-Cookie")))
}
