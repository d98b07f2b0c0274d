// Package golangci registers resultcheck as a module plugin of golangci-lint. Name
// it as the plugin's import in .custom-gcl.yml.
package golangci

import (
	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/otherwise/otherwise/result/resultcheck"
)

func init() {
	register.Plugin(resultcheck.Analyzer.Name, func(settings any) (register.LinterPlugin, error) {
		_, err := register.DecodeSettings[struct{}](settings) // it has none, so any is a mistake
		return plugin{}, err
	})
}

type plugin struct{}

// BuildAnalyzers leaves the nolint comments to golangci-lint, which would otherwise call them unused.
func (plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	analyzer := *resultcheck.Analyzer
	analyzer.Run = func(pass *analysis.Pass) (any, error) {
		result, err := resultcheck.Analyzer.Run(pass)
		silenced, _ := result.([]analysis.Diagnostic)
		for _, finding := range silenced {
			pass.Report(finding)
		}
		return result, err
	}
	return []*analysis.Analyzer{&analyzer}, nil
}

func (plugin) GetLoadMode() string { return register.LoadModeTypesInfo }
