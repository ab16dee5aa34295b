// Package hugepages asks Linux for huge pages under the first megabytes of the heap.
//
// An everyday run touches each page of its heap for the first time. In a virtual machine those
// page faults can take a third of the run, and one huge page spares 512 of them. The kernel
// may refuse any of this, which costs nothing but the gain.
//
// The package imports next to nothing, so that it is initialised before the libraries that fill tables.
package hugepages
