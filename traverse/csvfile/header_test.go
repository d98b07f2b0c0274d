package csvfile_test

import (
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

type stock struct{ SKU, Qty string }

func TestRowAboveTheHeaderIsAFault(t *testing.T) {
	const above = "[]; line 1: a row stands above the header, which is on line "
	const joined = "[]; line 1: another table, whose header lacks Qty, stands above the header on line "
	requireReads[stock](t, "", map[string]string{
		"bowl,4\njug,1\nsku,qty\ntea,2":                                                         above + "3",
		"bowl,$4\nsku,qty\ntea,2":                                                               above + "2",
		"bowl,few,red\njug,one,blue\nsku,qty,color\ntea,two,green":                              above + "3",
		"bowl,,4\nsku,color,qty":                                                                above + "2",
		"sku,cost,vat\nbowl,4,1\njug,1,1\nsku,cost,vat,qty\ntea,2,3,4":                          joined + "4",
		"sku" + strings.Repeat(",", 70_000) + "\nx" + strings.Repeat(",", 70_000) + "\nsku,qty": joined + "3",
		"sku,cost\nbowl,low\nsku,cost,qty\ntea,2,3":                                             joined + "3",
		"sku,cost,vat,memo\nbowl,4,1,x\nsku,cost,vat,qty,n\ntea,2,3,4,5":                        joined + "3",
	})
	requireReads[struct{ Day, Payee string }](t, "", map[string]string{
		"2025-03-01,Shop,$4.00\n2025-03-02,Cafe,$2.50\nDay,Payee,Sum": above + "3",
		"2025-03-01,Shop,$4.00,\nDay,Payee,Sum,Memo":                  above + "2",
	})
	const aRow = "[]; line 1: the header seems to be here, and lacks a column; line 2 has the name, but looks like a row"
	requireReads[struct{ Phone string }](t, "", map[string]string{
		"id,number,contact\n1,555,phone\n2,556,post": aRow,
		"id,contact\n1,phone\n2,post":                aRow,
	})
}

func TestTitlesThatAreNoRows(t *testing.T) {
	for _, text := range []string{
		"Account,Main\nCurrency,EUR\nsku,qty\ntea,1",
		"Account,12345\nBalance,100.00\nSKU,all\nFrom,2025-01-01\nsku,qty,memo\ntea,1,x",
		"From,2025-01-01,\nTo,2025-02-01,\nsku,qty,memo\ntea,1,x",
		"Account,12345,,\nOpening,100,EUR,,\nClosing,200,EUR,,\nsku,qty,a,b\ntea,1,,",
		"Item,Stock,Other\nsku,qty,memo\ntea,1,x",
		"sku,qty in,memo\nsku,qty,memo\ntea,1,x",
		"Item,Stock,Sales,Sales\nsku,qty,2024,2025\ntea,1,2,3",
		"sku,memo,a,b\nw,x,y,z\nsku,qty,memo\ntea,1,x",
		"sku,memo\nMay\nsku,qty,memo\ntea,1,x",
		"Item,,Sales\nsku,qty,2024\ntea,1,2",
		"\"Stock\nsku;qty\nin May\",\nsku,qty\ntea,1",
		"x;\"Stock\nsku,qty\nin May\";\nsku,qty\ntea,1",
	} {
		assert.Equal(t, `[{"tea" "1"}]`, read[stock](t, text).String(), "%q", text)
	}
	requireReads[struct{ SKU string }](t, "", map[string]string{"\"Stock by\nsku\nin May\",\nsku,qty\ntea,1": `[{"tea"}]`})
}

func TestLaterHeader(t *testing.T) {
	const moved = `[{"tea" "2"}]; line 3: this is a header, with other columns or in another order than that of line 1`
	requireReads[stock](t, "sku,qty,memo\ntea,2,x\n", map[string]string{
		"qty,sku,remark\n5,jug,y":     moved,
		"\ufeff\"Qty\",SKU,\n5,jug,y": moved,
		"note,sku,qty\ny,jug,5":       moved,
		"sku,qty,remark\njug,5,y":     `[{"tea" "2"} {"jug" "5"}]; row 3: repeats the header`,
		"qty,sku,4":                   `[{"tea" "2"} {"qty" "sku"}]`,
		"sku,sku,x":                   `[{"tea" "2"} {"sku" "sku"}]`,
	})
	requireReads[struct{ Имя, Année string }](t, "имя,année,x\n", map[string]string{
		"ANNE\u0301E,И\u200bмя,y": "[]; line 2: this is a header, with other columns or in another order than that of line 1",
	})
	type withMemo struct {
		SKU  string
		Memo string `csv:",optional"`
	}
	requireReads[withMemo](t, "sku,memo,n\n", map[string]string{"x,sku,sku": `[{"x" "sku"}]`})
}

func TestLaterHeaderOfAnotherTable(t *testing.T) {
	type payment struct{ Code, Paid, Net string }
	const first, fault = `[{"A" "2024-01-05" "3.00"}`, "]; line 3: this is a header, with other columns or in another order than that of line 1"
	requireReads[payment](t, "Code,Paid,Net,Note\nA,2024-01-05,3.00,\n", map[string]string{
		"Code,Paid,Rate,Abroad\nB,2024-02-06,1.25,8.00": first + fault,
		"x, PA_ID ,y,\"no\u200bte\",more,names":         first + fault,
		"Code,Paid":                                     first + fault,
		"Code,Day,Rate,Abroad":                          first + ` {"Code" "Day" "Rate"}]`,
		"Paid,Code,Rate,Abroad":                         first + ` {"Paid" "Code" "Rate"}]`,
		"Code,Paid,Rate,2024":                           first + ` {"Code" "Paid" "Rate"}]`,
	})
	requireReads[payment](t, "Code,Paid,Net,,-\n", map[string]string{
		"A,yes,no,,\nCode,Paid,none,,": `[{"A" "yes" "no"} {"Code" "Paid" "none"}]`, // a table of text
		"A,1,2,,\nCode,a,b,,_":         `[{"A" "1" "2"} {"Code" "a" "b"}]`,          // a blank name is none
	})
	requireReads[payment](t, "Code,Paid,Net,Unité,Anne\u0301e\nA,2024-01-05,3.00,,\n", map[string]string{
		"a,b,c,Unité,Année":             first + fault,
		"a,b,c,Unite\u0301,Anne\u0301e": first + fault,
	})
	requireReads[struct{ SKU string }](t, "sku,qty,a\ntea,1,x\n", map[string]string{"sku,qty,b": `[{"tea"}]; row 3: repeats the header`})
}

func TestTickBoxesThatHoldTheirColumnsName(t *testing.T) {
	type answer struct{ ID, Go, C string }
	requireReads[answer](t, "id,age,Go,C\n", map[string]string{
		"a,34,Go,\nb,,Go,C":             `[{"a" "Go" ""} {"b" "Go" "C"}]`,
		"a,34,,\" c\"\nb,,Go,C":         `[{"a" "" " c"} {"b" "Go" "C"}]`,
		"\n,,,\na,34,Go,C\nb,,Go,C":     `[{"a" "Go" "C"} {"b" "Go" "C"}]; 1 filtered`,
		"a,34,Go,\nid,years,Go,C":       `[{"a" "Go" ""}]; row 3: repeats the header`,
		"a,34,Go,\nGo,C,id,years":       `[{"a" "Go" ""}]; line 3: this is a header, with other columns or in another order than that of line 1`,
		"a,34,C,Go\nname,age,Go,Python": `[{"a" "C" "Go"}]; line 3: this is a header, with other columns or in another order than that of line 1`,
	})
	// The manual says that such a struct needs an id, and that an id is not always enough.
	requireReads[answer](t, "id,age,Go,C\n", map[string]string{
		"a,34,,\nb,,Go,C": `[{"a" "" ""}]; line 3: this is a header, with other columns or in another order than that of line 1`,
	})
	requireReads[struct{ Go, C string }](t, "id,age,Go,C\n", map[string]string{"a,34,Go,\nb,,Go,C": `[{"Go" ""}]; row 3: repeats the header`})
}

func TestHeaderBehindACellWithTheSameLetters(t *testing.T) {
	for _, later := range []string{"quality,sku,qty", "quality,qty,sku", "Iraq,sku,qty", "QUALITY,SKU,QTY", "quality,equal,sku,qty"} {
		assert.Equal(t, `[{"tea" "1"}]; line 3: this is a header, with other columns or in another order than that of line 1`,
			read[stock](t, "sku,qty,quality\ntea,1,good\n"+later+"\nbad,pot,2").String(), later)
	}
}

func TestLaterHeaderIsFoundInAnySpelling(t *testing.T) {
	type raw struct {
		Kiss string
		Café string `csv:"café,or=pub"`
		Zip  string `csv:",optional"`
	}
	for _, later := range []string{"CAFE\u0301,\u212aI\u017f\u017f,x", "Pub,kiss,x", "a cup,\"P U B\",kiss", "\"ï»¿pub\",kiss,x"} {
		require.ErrorContains(t, read[raw](t, "kiss,café,memo\na,b,c\n"+later).err, "this is a header", later)
	}
	requireReads[stock](t, "sku,qty,memo\n", map[string]string{
		"quay,Iraq,QUAY\nequal,sku,Qty": `[{"quay" "Iraq"}]; line 3: this is a header, with other columns or in another order than that of line 1`,
	})
}

func TestByteOrderMarkOnALaterLine(t *testing.T) {
	requireReads[stock](t, "sku,qty\ntea,1\n", map[string]string{
		"\ufeffpot,2":                `[{"tea" "1"} {"pot" "2"}]`,
		"\ufeff\ufeff\"a,\nb\",2\nx": `[{"tea" "1"} {"a,\nb" "2"}]; row 5: has 1 cell, and the header has 2; 1 filtered`,
		"\ufeff\nï»¿pot,2":           `[{"tea" "1"} {"pot" "2"}]; 1 filtered`,
		"\"a\n\ufeffb\",\ufeff2":     `[{"tea" "1"} {"a\n\ufeffb" "\ufeff2"}]`,
	})
	row := lo.Must(rowsOf[stock]("Title\n\ufeff\"sku\",qty\n\ufeff\"a,b\",1"))[0]
	assert.Equal(t, []string{`"sku",qty`, "\ufeff\"a,b\",1", "a,b"}, []string{row.Header(), row.Text, row.Cell("sku")})
}

// These counts are in stored Summaries.
func TestByteOrderMarkChangesNoCountOfElements(t *testing.T) {
	for row, want := range map[string]int{
		"\ufeff": 3, "\ufeff\"a,b\",2": 3, "\ufeffa,\"2\n3\"": 3, "\ufeff\"a\nb\",2": 4, "ï»¿\"a\n\nb\nc\",\"2\n3\"": 5, "\ufeff\"a\n\",2": 4,
	} {
		assert.Equal(t, want, read[stock](t, "sku,qty\ntea,1\n"+row+"\npot,3").summary.Next, "%q", row)
	}
}

func TestGarbledByteOrderMark(t *testing.T) {
	type raw struct {
		Note string `csv:",optional"`
		SKU  string
	}
	type asItStands struct {
		Note string `csv:"ï»¿note"`
		SKU  string
	}
	for _, name := range []string{`ï»¿note`, `ï»¿"note"`, `"ï»¿note"`, `"ï»¿""note"""`, "\ufeffï»¿Note"} {
		assert.Equal(t, `[{"new" "tea"}]`, read[raw](t, name+",sku\nnew,tea").String(), name)
		assert.Equal(t, `[{"new" "tea"}]`, read[asItStands](t, name+",sku\nnew,tea").String(), name)
	}
}

// The manual says that these pass unseen.
func TestWhatTheRulesForHeadersMiss(t *testing.T) {
	requireReads[stock](t, "", map[string]string{
		"bowl,few\njug,one\nsku,qty\ntea,two":        `[{"tea" "two"}]`,
		"bowl,few,red\nsku,qty,color\ntea,two,green": `[{"tea" "two"}]`,
		"sku,qty,n\nqty,sku,2025\n5,jug,1":           `[{"qty" "sku"} {"5" "jug"}]`,
	})
}

func TestCommaInANameIsNoSeparator(t *testing.T) {
	const missing = "[]; line 1: the header is missing a column: Price"
	requireReads[struct{ Price string }](t, "", map[string]string{
		"Price, EUR;Item;Qty\n10,50;tea;2":          missing,
		"Price, EUR\tItem\n\n\t\n10\t\"a\nb\"":      missing,
		"Price, EUR|\"Item|name\"|Qty\n10,50|tea|2": missing,

		"Price,Tags (a;b)\n10,x":               `[{"10"}]`,
		"Price,\"a;b;c\"\n10,\"x;y;z\"":        `[{"10"}]`,
		"Price,Qty,a;b\n10,2,x;y":              `[{"10"}]`,
		"sep=,\nPrice,a;b\n10,x;y":             `[{"10"}]`,
		"Price\tItem, name\n10,50\ttea, green": `[{"10,50"}]`,
		"Price,a;b":                            `[]`,
	})
	requireReads[struct{ Price, Qty string }](t, "", map[string]string{"Price,Qty,a;b;c\n10,2,x;y;z": `[{"10" "2"}]`})
}

func TestLaterHeaderBelowARowWithANameInItsPlace(t *testing.T) {
	requireReads[stock](t, "sku,qty,unit\ntea,2,unit\n", map[string]string{
		"sku,price,unit\npot,9.99,kg": `[{"tea" "2"}]; line 3: this is a header, with other columns or in another order than that of line 1`,
		"pot,few,unit":                `[{"tea" "2"} {"pot" "few"}]`,
	})
}

func TestDamagedRowHasNoVoteOnTheWidth(t *testing.T) {
	for _, damaged := range []string{"# note", "a,b,c", "sku,qty", `a"b,c"d`, strings.Repeat("#\n", 998) + "#"} {
		got := read[stock](t, "sku,qty\ntea,1,\n"+damaged+"\n"+strings.Repeat("pot,2,\n", 999))
		require.NoError(t, got.err)
		assert.Equal(t, []int{1000, 1 + strings.Count(damaged, "\n")}, []int{got.summary.Passed, got.summary.Rejected}, damaged)
	}
}

func TestCtrlZ(t *testing.T) {
	requireReads[stock](t, "sku,qty", map[string]string{
		"\x1a":                  `[]`,
		"\ntea,1\x1a":           `[{"tea" "1"}]`,
		"\ntea,\"1\n\"\x1a\x1a": `[{"tea" "1\n"}]`,
		"\ntea,1\r\n\x1a":       `[{"tea" "1"}]; 1 filtered`,
		"\ntea,1\n\x1a\x1a\n":   `[{"tea" "1"}]; 1 filtered`,
		"\nt\x1aa,1":            `[{"t\x1aa" "1"}]`,
	})
}

func TestOneSavedRejectReadsAgain(t *testing.T) {
	for _, text := range []string{"sku,qty\ntea,1,\npot,2,\nmug,3,", "sku;qty\ntea;1;;\npot;2;;", "sku,qty,\ntea,1\npot,2"} {
		row := lo.Must(rowsOf[stock](text))[0]
		assert.Equal(t, `[{"tea" "1"}]`, read[stock](t, row.Header()+"\n"+row.Text).String(), text)
		assert.Equal(t, []string{"sku", "qty"}, csvfile.Columns(row))
	}
}

func TestFaultNamesItsColumns(t *testing.T) {
	type raw struct {
		Date   string `csv:"date,or=paid"`
		Amount string `csv:"amount,or=value"`
	}
	for text, want := range map[string][]string{"x,y": {"date", "amount"}, "paid,y": {"amount"}, "paid,paid,value,value": {"date", "amount"}} {
		var violation *rule.Violation
		require.ErrorAs(t, read[raw](t, text).err, &violation)
		assert.Equal(t, want, violation.Params["columns"], text)
	}
}
