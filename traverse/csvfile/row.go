package csvfile

// Row is a row as the file has it. It stays valid after the run has gone on.
type Row struct {
	Line int    // where it starts, from 1, as an editor counts
	Text string // as the file has it, with \n between its lines and none at the end

	header  *header
	damaged bool
}

// Cell returns the row's cell in a column of the file, by any spelling of its name. It returns
// "" if there is no such column, or if the row is damaged.
func (r Row) Cell(column string) string {
	if r.header == nil || r.damaged {
		return ""
	}
	position := r.header.find(column)
	for i, cell := range cellsOf(withoutMarks(r.Text), r.header.separator) {
		if i == position {
			return cell
		}
	}
	return ""
}

// Header returns the header's text, in the form of [Row.Text]. With it, rejected rows can be
// saved as a file, mended and read again. If the rows end in a separator, so does this text.
func (r Row) Header() string {
	if r.header == nil {
		return ""
	}
	return r.header.text + r.header.padding
}

// Columns returns the names in the header of a row's file, in order, and without the blank ones at
// the end. The caller may keep the slice.
func Columns(row Row) []string {
	if row.header == nil {
		return nil
	}
	names := make([]string, filledWidth(row.header.text, row.header.separator))
	for i, name := range cellsOf(row.header.text, row.header.separator) {
		if i < len(names) {
			names[i] = name
		}
	}
	return names
}
