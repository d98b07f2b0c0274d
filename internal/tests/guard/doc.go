// Package guard holds tests of the library as a whole: that its exported API is
// the listed one and has examples, and that its hot paths can be inlined.
package guard
