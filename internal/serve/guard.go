package serve

import (
	"net"
	"net/http"
	"slices"
	"strings"
)

// guard keeps other sites out. A page of theirs can have a browser send requests
// to loopback, under its own Origin or, by a name that it points there, its own Host.
func guard(address string, next http.Handler) http.Handler {
	_, port, _ := net.SplitHostPort(address)
	hosts := []string{address, "localhost:" + port}
	if port == "80" { // which a browser leaves out
		hosts = append(hosts, strings.TrimSuffix(address, ":80"), "localhost")
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("X-Frame-Options", "SAMEORIGIN")
		w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
		host := strings.ToLower(r.Host)
		foreign := func(origin string) bool { return origin != "http://"+host }
		// Some requests have no Origin. Of those from elsewhere, only a link to the page may pass.
		site := r.Header.Get("Sec-Fetch-Site")
		unasked := site != "" && site != "none" && site != "same-origin" && r.URL.Path != "/"
		if !slices.Contains(hosts, host) || slices.ContainsFunc(r.Header.Values("Origin"), foreign) || unasked {
			http.Error(w, "desim answers only its own page, at http://"+address+"/", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}
