// Package steps holds the counter of a build made with testenv.CountingSteps.
package steps

// Count is how many times the body of a loop has been entered. It stays zero in an ordinary build.
var Count int64
