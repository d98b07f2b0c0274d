package main_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// The stored tables have the checksums of these files.
const (
	withBlankRows = header + "1,10,TWR,a,1\n,,,,\n\n2,10,TWR,,2\n,,\n3,10,TWR,\"two\nlines\",3\n \n4,10,TWR,d,4\n5,99,TWR,e,5\n,,,,\n6,10,TWR,f,1\n7,10,TWR,g,7\n"
	withLoneCR    = header + "1,10,TWR,a\rb,1\n2,10,TWR,c,2\n3,10, ,d,3\n4,10,TWR,e,4\n"
)

func TestImportOfVersion1IsFinished(t *testing.T) {
	db := newDatabase(t)
	db.exec(readFile("testdata/version1_blank_rows.sql"))
	for range 2 {
		db.requireLast("9 rows: 5 loaded, 4 rejected, 1 warnings", withRunways(file(t, withBlankRows))...)
	}
	assert.Equal(t, []string{"1", "2", "3", "4", "7"}, db.texts("select id::text from frequencies order by id"))
	assert.Equal(t, []string{"3", "6", "11 5,99,TWR,e,5", "13 6,10,TWR,f,1"}, db.texts("select concat_ws(' ', line, text) from rejects order by line"))
}

func TestImportOfVersion1ThatCountedOtherRowsIsRefused(t *testing.T) {
	for _, text := range []string{withLoneCR, withLoneCR + "\r\r\n"} { // in the second, the totals agree
		db := newDatabase(t)
		db.exec(readFile("testdata/version1_lone_cr.sql"))
		if text != withLoneCR {
			db.exec("update progress set files = left(files, 65) || encode(sha256('" + text + "'), 'hex')")
		}
		before := db.tables()
		db.requireFailure("counted the rows of", withRunways(file(t, text))...)
		assert.Equal(t, before, db.tables())
	}
}

func TestNewImportWithALoneCRIsResumed(t *testing.T) {
	db, args := newDatabase(t), withRunways(file(t, withLoneCR))
	db.requireFailure("over the reject limit of 1", append([]string{"-max-rejects", "1"}, args...)...)
	db.requireLast("5 rows: 2 loaded, 3 rejected, 0 warnings", args...)
}
