// Package docs holds the tests that keep the manual true. The gallery and the
// option reference are generated:
//
//	go test ./docs -update
package docs
