// Package copied has a mistake that plain go vet must report.
package copied

import "github.com/otherwise/otherwise/traverse"

func byValue(rec traverse.Record, err error) { rec.Check("lost", err) }
