// Package golden holds the tests that run over every engine in the table, so a
// new engine joins them by being listed there.
//
//	go test ./golden -update   rewrites the expected outputs
//	go test ./golden -all      runs every engine on every public graph, not a share of them
package golden
