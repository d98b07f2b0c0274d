package tagged

import "fmt"

// Refuse is the answer to an encoder that would write a container as an empty
// document, since it sees no exported field.
func (f Form) Refuse(encoding, wayOut string) ([]byte, error) {
	return nil, fmt.Errorf("%s: %s would write this as an empty document; %s (see docs/frameworks.md)", f.Container, encoding, wayOut)
}
