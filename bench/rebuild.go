package main

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/template"
	"time"

	"github.com/otherwise/otherwise/result"
)

//go:embed testdata/service.tmpl
var serviceTemplate string

// rebuildTimes returns a table of how long a small service takes to build again after an edit to its
// domain package, when Results cross its packages and when they do not.
func rebuildTimes(s *result.Scope, scratch string, rounds int) string {
	service := s.Try(template.New("").Parse(serviceTemplate))
	build := func(containers bool) time.Duration {
		files := map[string]string{} // an overlay, which puts the service in this module
		for _, pkg := range []string{"domain", "store", "web", "main"} {
			var source strings.Builder
			s.Check(service.ExecuteTemplate(&source, pkg, map[string]any{
				"Module": module, "Root": module + "bench/service", "Kinds": []string{"Guest", "Room", "Booking"},
				"Containers": containers, "Edit": time.Now().UnixNano(),
			}))
			file := filepath.Join(scratch, pkg+".go")
			s.Check(os.WriteFile(file, []byte(source.String()), 0o600))
			files[filepath.Join("service", pkg, pkg+".go")] = file
		}
		overlay := filepath.Join(scratch, "overlay.json")
		s.Check(os.WriteFile(overlay, s.Try(json.Marshal(map[string]any{"Replace": files})), 0o600))

		start := time.Now()
		s.Try(run(".", "go", "build", "-overlay", overlay, "-o", filepath.Join(scratch, "service.exe"), "./service/main"))
		return time.Since(start)
	}

	build(true) // compiles the imports
	var across, inside []time.Duration
	for range rounds {
		across, inside = append(across, build(true)), append(inside, build(false))
	}
	return fmt.Sprintf("| Interfaces and exported functions return | Rebuild |\n|---|--:|\n"+
		"| `Result[Option[T]]` and `Result[Either[Refusal, T]]` | %.1f s |\n| `(Option[T], error)` and `(T, error)` | %.1f s |\n",
		median(across).Seconds(), median(inside).Seconds())
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}
