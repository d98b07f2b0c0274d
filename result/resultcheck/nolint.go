package resultcheck

import (
	"go/ast"
	"go/token"
	"regexp"

	"golang.org/x/tools/go/ast/inspector"
)

// directive matches the comments that silence this analyzer in golangci-lint.
var directive = regexp.MustCompile(`^//[/ ]*nolint($| |:(?i:([\w -]+,)* *(resultcheck|all) *($|,|//)))`)

// line is one of a file, as a report names it.
type line struct {
	file   string
	number int
}

func lineOf(fset *token.FileSet, pos token.Pos) line {
	at := fset.Position(pos)
	return line{at.Filename, at.Line}
}

// silencedLines returns the lines that have such a comment. One that stands above a statement or a
// declaration, in the same column, covers all of that.
func silencedLines(fset *token.FileSet, files []inspector.Cursor) map[line]bool {
	silenced := map[line]bool{}
	for _, file := range files {
		below := map[line]int{} // the column of the comment that ends above each line
		for _, group := range file.Node().(*ast.File).Comments {
			for _, comment := range group.List {
				if directive.MatchString(comment.Text) {
					silenced[lineOf(fset, comment.Pos())] = true
					last := lineOf(fset, group.End())
					below[line{last.file, last.number + 1}] = fset.Position(group.Pos()).Column
				}
			}
		}
		if len(below) == 0 {
			continue
		}
		for cursor := range file.Preorder() {
			n := cursor.Node()
			if at := lineOf(fset, n.Pos()); below[at] > 0 && below[at] == fset.Position(n.Pos()).Column {
				for last := lineOf(fset, n.End()); at.number <= last.number; at.number++ {
					silenced[at] = true
				}
			}
		}
	}
	return silenced
}
