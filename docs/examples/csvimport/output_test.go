package main_test

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const firstRow = `{"id":1,"ident":"A","name":"Tärnö","type":"NDB","frequency_khz":300,"latitude_deg":1,"longitude_deg":2,` +
	`"elevation_ft":null,"usageType":"LO","power":"LOW"}` + "\n"

func content(path string) string { return string(lo.Must(os.ReadFile(path))) }

func TestStandardInputToJSONLines(t *testing.T) {
	out := file(t, "what an earlier run left, which is longer than nothing")
	assert.Equal(t, outcome{report, 0}, runWith(t, strings.NewReader(header+rows), "-out", out, "-"))
	assert.Equal(t, firstRow, content(out))

	assert.Equal(t, 2, run(t, "-out", out, file(t, "no table")).code)
	assert.Equal(t, firstRow, content(out), "input that cannot be read leaves the output alone")

	for table, code := range map[string]int{header: 0, header + "a bad row": 1} {
		out := file(t, firstRow)
		assert.Equal(t, code, run(t, "-strict", "-out", out, file(t, table)).code)
		assert.Empty(t, content(out), "a run that finds no valid row leaves none")
	}
}

func TestMaxRejects(t *testing.T) {
	in, out := file(t, header+rows), file(t, "")
	assert.Equal(t, outcome{report, 0}, run(t, "-max-rejects", "2", in))
	assert.Equal(t, outcome{firstBadRow + "too many bad rows, stopped after 2 rows: 1 valid, 1 rejected, 2 failures\n", 1},
		run(t, "-max-rejects", "0", "-out", out, in))
	assert.Equal(t, firstRow, content(out))
	assert.Equal(t, 2, run(t, "-max-rejects", "-1", in).code)
}

func TestOutNeverOverwritesTheInput(t *testing.T) {
	in, link := file(t, header+rows), filepath.Join(t.TempDir(), "link")
	require.NoError(t, os.Link(in, link))
	for _, got := range []outcome{
		run(t, "-out", in, in), run(t, "-out", link, in), run(t, "-out", file(t, header+"caf\xe9"), in),
		runWith(t, strings.NewReader(content(in)), "-out", in, "-"),
	} {
		assert.Equal(t, 2, got.code)
		assert.Contains(t, got.output, "would overwrite")
	}
	assert.Equal(t, header+rows, content(in))
}

func TestFailedWriteIsAnError(t *testing.T) {
	assert.Equal(t, 2, run(t, "-out", filepath.Join(t.TempDir(), "absent", "out")).code)

	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("needs /dev/full")
	}
	defer func() { assert.NoError(t, full.Close()) }()
	for _, table := range []string{header + rows, header + strings.Repeat(rows, 1000)} { // at the end, and on the way
		got := run(t, "-out", full.Name(), file(t, table))
		assert.Equal(t, 2, got.code)
		assert.Contains(t, got.output, "no space left")
		assert.NotContains(t, got.output, "rows:")
	}
	cmd := exec.CommandContext(t.Context(), program)
	cmd.Stdout = full
	require.EqualError(t, cmd.Run(), "exit status 2")
}

func TestInterruptFinishesTheOutput(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send a process an interrupt")
	}
	out := file(t, "")
	cmd := exec.CommandContext(t.Context(), program, "-out", out, "-")
	stdin, stdout := lo.Must(cmd.StdinPipe()), bufio.NewReader(lo.Must(cmd.StdoutPipe()))
	require.NoError(t, cmd.Start())
	lo.Must(io.WriteString(stdin, header+rows+"4,D,half a row")) // and the pipe stays open
	for range 3 {
		require.Contains(t, lo.Must(stdout.ReadString('\n')), "line ")
	}
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	assert.Equal(t, "interrupted after 3 rows: 1 valid, 2 rejected, 3 failures\n", string(lo.Must(io.ReadAll(stdout))))
	require.EqualError(t, cmd.Wait(), "exit status 130")
	assert.Equal(t, firstRow, content(out))
}
