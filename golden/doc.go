// Package golden holds the tests that run over every engine in the table, so a
// new engine joins them by being listed there. What it promises about crossings
// and edges through nodes goes in clarity_test.go.
//
//	go test ./golden -update   rewrites the expected outputs
//	go test ./golden -all      runs every engine on every public graph, and cancels larger layouts
package golden
