package rule

import (
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/otherwise/otherwise/result"
)

// Email reads one bare address, in any script, with a dot in its domain. It refuses a
// display name, a comment, quotes and an IP address. An address may have 254 characters,
// 64 of them before the @. It fails as [Int] does, and wants an "email".
func Email(text string) result.Result[string] {
	if text = trim(text); text == "" {
		return result.Err[string](ErrRequired)
	}
	local, domain, _ := strings.Cut(text, "@")
	_, topLevel, _ := strings.CutLast(domain, ".")
	if utf8.RuneCountInString(text) <= 254 && utf8.RuneCountInString(local) <= 64 && isDotted(local, isAtom) &&
		isDotted(domain, isLabel) && strings.Trim(topLevel, "0123456789") != "" {
		return result.Ok(text)
	}
	return result.Err[string](wrongType("email", "must be an email address"))
}

// URL reads an absolute URL that has a host and one of the schemes, or http or https if
// none is given. It refuses space inside the text. It fails as [Int] does, and wants
// a "url".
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
	u, err := url.Parse(text)
	if err == nil && u.Scheme != "" && hasHost(u) && utf8.ValidString(text) && !strings.ContainsFunc(text, isHidden) &&
		slices.ContainsFunc(schemes, func(scheme string) bool { return strings.EqualFold(scheme, u.Scheme) }) {
		return result.Ok(u)
	}
	return result.Err[*url.URL](wrongType("url", "must be a URL that starts with "+strings.Join(schemes, ":// or ")+"://"))
}

func hasHost(u *url.URL) bool {
	if port := u.Port(); port != "" {
		if _, err := strconv.ParseUint(port, 10, 16); err != nil {
			return false
		}
	}
	isIPv6 := strings.HasPrefix(u.Host, "[") // url.Parse has checked it
	return isIPv6 || isDotted(strings.TrimSuffix(u.Hostname(), "."), func(label string) bool {
		return consistsOf(label, "-_") // hosts in use have names that a registrar would refuse
	})
}

// isDotted reports whether each part between the dots is valid, and not empty.
func isDotted(text string, valid func(string) bool) bool {
	for part := range strings.SplitSeq(text, ".") {
		if part == "" || !valid(part) {
			return false
		}
	}
	return true
}

// isAtom follows RFC 5322, for the part of an address before the @.
func isAtom(part string) bool { return consistsOf(part, "!#$%&'*+-/=?^_`{|}~") }

// isLabel follows RFC 1035, for a part of a domain.
func isLabel(part string) bool {
	return consistsOf(part, "-") && part[0] != '-' && part[len(part)-1] != '-' && utf8.RuneCountInString(part) <= 63
}

// Some scripts need these inside a word: two joiners, and two middle dots.
const (
	joiners    = "\u200c\u200d"
	middleDots = "\u00b7\u30fb"
)

// consistsOf reports whether text has only letters and digits, of any script, and the signs.
func consistsOf(text, signs string) bool {
	for _, r := range text {
		if !unicode.IsLetter(r) && !unicode.IsNumber(r) && !strings.ContainsRune(signs, r) &&
			!unicode.IsMark(r) && !strings.ContainsRune(joiners+middleDots, r) {
			return false
		}
	}
	return true
}

// isHidden reports whether r is a space, or a character that shows nothing.
func isHidden(r rune) bool {
	return unicode.IsSpace(r) || unicode.In(r, unicode.Cc, unicode.Cf) && !strings.ContainsRune(joiners, r)
}
