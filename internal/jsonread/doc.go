// Package jsonread decodes the content of a container from inside a JSON hook, in
// time that does not grow with the square of the depth.
//
// While encoding/json reports errors as v1 does, each decode that a hook starts
// first scans its whole value for bad syntax, though the document has been
// scanned already. Switching that one option off skips the scan.
package jsonread
