// Package codec encodes and decodes the content of a container. It has no type parameters, so it
// is compiled once, and not again for each type that a program puts in a container.
//
// A container with two sides is written as the name of the side in use, and the content. Its hooks
// describe it as a [Source] to write or as a [Target] to fill, each of which points at its fields.
package codec
