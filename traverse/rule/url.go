package rule

import (
	"errors"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/otherwise/otherwise/result"
)

// URL reads an absolute URL that has a host and one of the schemes, or http or https if
// none is given. For http and https, the host must be an IP address in its usual form, or a name
// that could exist. It does not accept space inside the text. It fails as [Int] does,
// with the param "want" set to "url".
//
// It checks the form alone. The host may be a private one, so a server that fetches the
// URL must still decide where it may connect.
func URL(text string, schemes ...string) result.Result[*url.URL] {
	if text = trim(text); text == "" {
		return result.Err[*url.URL](ErrRequired)
	}
	if len(schemes) == 0 {
		schemes = []string{"http", "https"}
	}
	scheme, _, found := strings.Cut(text, "://")
	u, err := url.Parse(text)
	var problem string
	switch _, isEscape := errors.AsType[url.EscapeError](err); {
	case !found || scheme == "" || !slices.ContainsFunc(schemes, func(allowed string) bool { return strings.EqualFold(allowed, scheme) }):
		problem = "that starts with " + strings.Join(schemes, ":// or ") + "://"
	case !utf8.ValidString(text) || strings.ContainsFunc(text, isHidden):
		problem = "with no space or hidden character in it"
	case isEscape:
		problem = "with no stray % in it"
	case err != nil:
		problem = "with a valid host and port"
	case !hasValidPort(u):
		problem = "with a port of at most 65535"
	case !hasValidHost(u):
		problem = "with a valid host"
	default:
		return result.Ok(u)
	}
	return result.Err[*url.URL](wrongType("url", "must be a URL "+problem))
}

// isHidden reports whether r is a space, or a control or format character other than a joiner.
func isHidden(r rune) bool {
	return unicode.IsSpace(r) || unicode.In(r, unicode.Cc, unicode.Cf) && !isJoiner(r)
}

func hasValidPort(u *url.URL) bool {
	_, err := strconv.ParseUint(u.Port(), 10, 16)
	return err == nil || u.Port() == ""
}

func hasValidHost(u *url.URL) bool {
	name := strings.ToLower(strings.TrimSuffix(u.Hostname(), "."))
	labels := strings.Split(name, ".")
	last := labels[len(labels)-1]
	switch {
	case strings.HasPrefix(u.Host, "["): // url.Parse has checked it
		return true
	case u.Scheme != "http" && u.Scheme != "https": // the host may be a bucket, a hash or a number
		return isDotted(name, func(label string) bool { return isWord(label, "-_") })
	case strings.HasPrefix(u.Path, "//") && (strings.HasSuffix(u.Host, ":") || name == "http" || name == "https"):
		return false // a second scheme, as in https://https://shop.example
	case utf8.RuneCountInString(name) > 253:
		return false
	case isDotted(name, isNumeral): // a browser reads 127.1 and 0x7f000001 as addresses
		_, err := netip.ParseAddr(name)
		return err == nil
	}
	// Hosts in use have underscores, and below the registered name they have outer hyphens too.
	registered := labels[max(len(labels)-2, 0):]
	return !slices.ContainsFunc(registered, hasOuterHyphen) && strings.Trim(last, "_") != "" &&
		isDotted(name, func(label string) bool {
			return fitsLabel(label) && isWord(label, "-_") && strings.Trim(label, "-") != ""
		})
}

// isNumeral reports whether a label in lower case is a decimal or hexadecimal number, in digits
// of any width or script.
func isNumeral(label string) bool {
	first, _ := utf8.DecodeRuneInString(label)
	label = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsNumber(r):
			return '0'
		case 'ａ' <= r && r <= 'ｚ':
			return r - 'ａ' + 'a'
		}
		return r
	}, label)
	digits, isHex := strings.CutPrefix(label, "0x")
	return isDigits(label) || isHex && (first == '0' || first >= utf8.RuneSelf) && strings.Trim(digits, "0abcdef") == ""
}
