// Package compat tests that what a release offered still works: its Go API, its commands, flags, engines, attributes
// and JSON keys, and the DOT that it wrote. Each release has a folder in testdata, so the tests need no git history.
//
// These folders are never edited. To add one, copy the sources in drawings to it, check the release out, and run
//
//	go test ./compat -run Record -release NAME -checkout FOLDER
package compat
