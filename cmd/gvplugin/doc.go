// Command gvplugin is the Graphviz layout plugin. It is built as a shared
// library with the tag gvplugin, which needs cgo and Graphviz's headers; the
// script plugin.sh beside it builds and installs it.
package main

func main() {}
