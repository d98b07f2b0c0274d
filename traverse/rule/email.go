package rule

import (
	"strings"

	"github.com/otherwise/otherwise/result"
)

// Email reads one bare address, in any script, with a dot in its domain. It does not accept a
// display name, a comment, quotes, an IP address, or characters that show nothing, apart
// from the joiners that some scripts need. An address may have 254 bytes,
// 64 of them before the @, as in SMTP. It fails as [Int] does, with the param "want" set to "email".
func Email(text string) result.Result[string] {
	if text = trim(text); text == "" {
		return result.Err[string](ErrRequired)
	}
	local, domain, _ := strings.Cut(text, "@")
	_, topLevel, _ := strings.CutLast(domain, ".")
	if len(text) <= 254 && len(local) <= 64 && isDotted(local, isAtom) && isDotted(domain, isLabel) && !isDigits(topLevel) {
		return result.Ok(text)
	}
	return result.Err[string](wrongType("email", "must be an email address"))
}

// isAtom follows RFC 5322, for the part of an address before the @.
func isAtom(part string) bool { return isWord(part, "!#$%&'*+-/=?^_`{|}~") }

// isLabel follows RFC 1035, for a part of a domain.
func isLabel(part string) bool {
	return isWord(part, "-") && !hasOuterHyphen(part) && fitsLabel(part)
}
