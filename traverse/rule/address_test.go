package rule_test

import (
	"maps"
	"net/mail"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule"
)

func unchanged(texts ...string) map[string]string {
	return lo.KeyBy(texts, func(text string) string { return text })
}

func TestEmail(t *testing.T) {
	label := strings.Repeat("a", 63)
	requireReads(t, rule.Email, "email", unchanged(
		"ada@example.com", "Ada.L+tag@mail.Example.co.uk", "o'brien@a-b.ie", "1@163.com", "!#$%&'*+-/=?^_`{|}~@x.org", "a@xn--p1ai.xn--p1ai",
		"josé@münchen.de", "用户@例子.广告", "अजय@डाटा.भारत", "می\u200cنا@مثال.ایران", label+"a@"+label+".com",
		"col·legi@paral·lel.cat", "क्\u200dष@डाटा.भारत", "jose\u0301@a.es", "مُحَمَّد@مثال.مصر", "ジョン・スミス@例え.jp", "ผู้ใช้@ตัวอย่าง.ไทย", strings.Repeat("я", 32)+"@a.ru",
		"র\u200d্যাব@a.com", "രാജന്\u200d@a.com", "രാജന്\u200d.ക1@a.com", "രാജന്\u200d1@a.com", "a@ルート・66.jp", "a@66・ルート.jp",
	), map[string][]string{"must be an email address": {
		"ada", "@example.com", "ada@", "a@b", "a@b@c.com", "Ada <a@b.com>", "<a@b.com>", "a(note)@b.com", `"a b"@b.com`, "a@b.com, c@d.com",
		".a@b.com", "a.@b.com", "a..b@c.com", "a@.com", "a@b..com", "a@b.com.", "a@-b.com", "a@b-.com", "a@b_c.com", "a@[10.0.0.1]", "a@10.0.0.1",
		"a b@c.com", "a@b.com\r\nBcc: c@d.com", "a\x00@b.com", "a\u200b@b.com", "a\u202e@b.com", "a\u00a0b@c.com", "a\xff@b.com", "mailto:a@b.com",
		label + "aa@b.com", "a@" + label + "a.com", "a@" + strings.Repeat(label+".", 4) + "com",
		"kim@shop.example\u200d", "kim@shop.example\ufe0f", "\u200d@\u200c.\u200d", "\u200ckim@a.com", "ki\u200dm@a.com", "می\u200c\u200cنا@a.com", "می\u200c@a.com",
		"രാജന്\u200d\u200d@a.com", "e\u0301\u200d@a.com", "a・1@b.com", "a·\u0301b@c.com",
		"·a@b.com", "a·@b.com", "a·1@b.com", "\u0301a@b.com", "1\u0301@b.com", "a@b.\u0301com", "a\u093e@b.com", "a\u20e3@b.com", "a\u034f@b.com", "a\u3164@b.com",
		strings.Repeat("я", 33) + "@a.ru", "a@" + strings.Repeat(strings.Repeat("я", 25)+".", 5) + "ru",
	}})
}

func TestURL(t *testing.T) {
	reader := func(schemes ...string) func(string) result.Result[string] {
		return func(text string) result.Result[string] { return rule.URL(text, schemes...).Map((*url.URL).String) }
	}
	good := unchanged("http://example.com", "https://u:p@example.com.:65535/a%20b?c=d#e", "http://localhost", "http://10.0.0.1", "http://[::1]:80/", "http://my_host")
	good["HTTPS://example.com/é"] = "https://example.com/%C3%A9"
	good["http://é.fr"] = "http://%C3%A9.fr"
	label := strings.Repeat("a", 63)
	longest := strings.Repeat(label+".", 3) + label[2:]
	maps.Copy(good, unchanged("http://"+longest+".", "http://kim-.blog.example", "http://a:/b", "http://a//b", "http://1.example", "http://api.web.2:5000", "http://5xa", "http://a/?next=https://b"))
	requireReads(t, reader(), "url", good, map[string][]string{
		"must be a URL that starts with http:// or https://": {
			"not a url", "example.com", "/a", "//example.com", "http:", "http:example.com", "ftp://example.com", "javascript:alert(1)", "mailto:a@b.com",
		},
		"must be a URL with no space or hidden character in it": {"http://a b", "http://a/b c", "http://a/\n/b", "http://a/\u202e", "http://a/\xff"},
		"must be a URL with no stray % in it":                   {"http://a/%zz"},
		"must be a URL with a port of at most 65535":            {"http://shop.example:65536"},
		"must be a URL with a valid host and port":              {"http://a:b", `http://a\@b`, "http://[x]", "http://[]", "http://::1"},
		"must be a URL with a valid host": {
			"http://", "http:///a", "http://:80", "http://u@", "http://.", "http://a..b", "http://a<b", "http://a\u200d.example",
			"http://192.0.2.300/", "http://192.0.2", "http://1.2.3.4.5", "http://010.0.0.1", "http://1.0x7F", "http://127.1",
			"http://３２２１２２５９８５/", "http://１９２.０.２.１", "http://０ｘＣ0000201", "http://①⑨②.0.2.1", "https://3221225985",
			"http://-", "http://_", "http://-a.example", "http://a.example-", "http://-.a.example",
			"https://https://shop.example", "https://http//shop.example", "http://ftp://shop.example", "http://a" + label, "http://" + longest + "a",
		},
	})
	requireReads(t, reader("FTP"), "url", unchanged("ftp://example.com"),
		map[string][]string{"must be a URL that starts with FTP://": {"http://example.com"}})
	requireReads(t, reader("s3", "gs", "myapp"), "url", unchanged("s3://reports.2025/a", "gs://987654321/a", "myapp://42", "myapp://-a", "myapp://a"+label),
		map[string][]string{"must be a URL with a valid host": {"s3://", "s3://a..b", "s3://a<b"}})
	assert.Error(t, rule.URL("//example.com", "").Err())
}

// Nothing here recurses, and nothing loops over the text inside another such loop.
// What can be counted is the memory.
func TestReadersAreLinearOnAMegabyte(t *testing.T) {
	for _, parts := range [][3]string{
		{"", "a", "@b.com"}, {"a@", "b.", "com"}, {"", "@", ""}, {"http://", "a.", "com"}, {"http://a/", "%20", ""}, {"http://", "[", ""},
		{"2023-01-02t12:00:00.", "60", "z"}, {"2023-01-02T12:00:00", "+00:60", ""}, {"Mon,", " ", "02 Jan 1960 12:00:00 PST"},
	} {
		testkit.RequireLinear(t, 100_000, func(size int) float64 {
			text := parts[0] + strings.Repeat(parts[1], size/len(parts[1])) + parts[2]
			return testkit.Allocated(func() {
				for _, err := range []error{rule.Email(text).Err(), rule.URL(text).Err(), rule.Time(text, time.RFC3339, time.RFC1123).Err()} {
					require.True(t, err == nil || len(err.Error()) < 100)
				}
			})
		})
	}
}

func FuzzEmail(f *testing.F) {
	fuzzText(f, rule.Email, func(t *testing.T, text, v string) {
		require.Equal(t, text, v)
		require.LessOrEqual(t, len(v), 254)
		require.NotRegexp(t, `(^|[^\pL\pM])[\p{Cf}·]|(^|[^\pL\pM\p{Cf}])\pM|·($|\PL)|\pL\p{Cf}($|[^\pL\pM])|\x{fe0f}`, v)
		require.Equal(t, result.Ok(&mail.Address{Address: v}), result.Of(mail.ParseAddress(v)))
	})
}

func FuzzURL(f *testing.F) {
	fuzzText(f, func(text string) result.Result[*url.URL] { return rule.URL(text) }, func(t *testing.T, text string, v *url.URL) {
		require.Regexp(t, `^(?i)https?://\S+$`, text)
		require.NotEmpty(t, v.Hostname())
		require.NotRegexp(t, `^[^\[]*([^.:\[]{64}\.|\.\.)`, v.Host)
		require.Equal(t, v.Host, rule.URL(v.String()).OrZero().Host)
	})
}
