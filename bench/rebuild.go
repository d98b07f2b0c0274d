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
// domain package, when Results cross its packages, when they do not, and in plain Go.
func rebuildTimes(s *result.Scope, scratch string, rounds int) string {
	service := s.Try(template.New("").Parse(serviceTemplate))
	build := func(containers, plain bool) (clock, cpu time.Duration) {
		files := map[string]string{} // an overlay, which puts the service in this module
		for _, pkg := range []string{"domain", "store", "web", "main"} {
			var source strings.Builder
			s.Check(service.ExecuteTemplate(&source, pkg, map[string]any{
				"Module": module, "Root": module + "bench/service", "Kinds": []string{"Guest", "Room", "Booking"},
				"Containers": containers, "Plain": plain, "Edit": time.Now().UnixNano(),
			}))
			file := filepath.Join(scratch, pkg+".go")
			s.Check(os.WriteFile(file, []byte(source.String()), 0o600))
			files[filepath.Join("service", pkg, pkg+".go")] = file
		}
		overlay := filepath.Join(scratch, "overlay.json")
		s.Check(os.WriteFile(overlay, s.Try(json.Marshal(map[string]any{"Replace": files})), 0o600))

		return timeBuild(s, "-overlay", overlay, "-o", filepath.Join(scratch, "service.exe"), "./service/main")
	}

	layouts := []struct {
		name              string
		containers, plain bool
		clock, cpu        []time.Duration
	}{
		{name: "Plain Go, with `(*T, error)` and `(T, error)`", plain: true},
		{name: "`(Option[T], error)` and `(T, error)`"},
		{name: "`Result[Option[T]]` and `Result[Either[Refusal, T]]`", containers: true},
	}
	build(true, false) // compiles the imports
	for range rounds {
		for i := range layouts {
			layout := &layouts[i]
			clock, cpu := build(layout.containers, layout.plain)
			layout.clock = append(layout.clock, clock)
			layout.cpu = append(layout.cpu, cpu)
		}
	}

	var table strings.Builder
	table.WriteString("| Interfaces and exported functions return | On the clock | CPU | CPU against plain Go |\n|---|--:|--:|--:|\n")
	for _, layout := range layouts {
		cpu := median(layout.cpu).Seconds()
		fmt.Fprintf(&table, "| %s | %.1f s | %.1f s | %.1f |\n", layout.name, median(layout.clock).Seconds(), cpu, cpu/median(layouts[0].cpu).Seconds())
	}
	return table.String()
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}
