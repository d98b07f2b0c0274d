package rule

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/otherwise/otherwise/result"
)

// Time reads a time in any of the layouts, or in RFC 3339 if there
// are none. A layout is as lenient as in [time.Parse], which takes 7:05 for 07:05.
// A no-break space, narrow or not, may stand where the layout has a space.
// It fails as [Int] does, with the param "want" set to "time".
//
// A text fails if two of the layouts read it as different instants, as "2/1/2006" and "1/2/2006"
// do with 08/12/2020.
//
// A time with no zone is in UTC. A zone's name, such as PST, does not tell its offset, so
// a name fails unless it is UTC or GMT, stands beside a numeric offset, or is known
// to the machine's own zone. An offset must be within 23:59. RFC 3339's T and Z may be
// in lower case, and a comma may start its fraction. A leap second fails.
func Time(text string, layouts ...string) result.Result[time.Time] {
	if text = trim(text); text == "" {
		return result.Err[time.Time](ErrRequired)
	}
	if len(layouts) == 0 {
		layouts = []string{time.RFC3339}
		if hasShortHour(text) {
			return result.Err[time.Time](notATime(layouts...))
		}
	}
	var (
		first  time.Time
		found  bool
		reason string // from the first layout that nearly fits
	)
	for _, layout := range layouts {
		t, err := parseTime(layout, text)
		if err != nil && strings.ContainsAny(text, "\u00a0\u202f") {
			t, err = parseTime(plainSpaces.Replace(layout), plainSpaces.Replace(text))
		}
		switch {
		case err == nil && !found:
			first, found = t, true
		case err == nil && !t.Equal(first):
			return result.Err[time.Time](wrongType("time", "can be read as two different times"))
		case !found && reason == "":
			reason = nearMiss(err)
		}
	}
	if found {
		return result.Ok(first)
	}
	if reason != "" {
		return result.Err[time.Time](wrongType("time", reason))
	}
	return result.Err[time.Time](notATime(layouts...))
}

var plainSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ")

// hasShortHour finds an hour of one digit, which time.Parse takes and RFC 3339 does not.
func hasShortHour(text string) bool {
	const colon = len("2006-01-02T15")
	return len(text) <= colon || text[colon] != ':'
}

var (
	errNoOffset  = errors.New("must have a numeric offset from UTC, and not only the name of a zone")
	errBadOffset = errors.New("must have an offset from UTC between -23:59 and +23:59")
)

// nearMiss returns the message for a time that has the right form, and otherwise "".
func nearMiss(err error) string {
	if errors.Is(err, errNoOffset) || errors.Is(err, errBadOffset) {
		return err.Error()
	}
	switch parsing, ok := errors.AsType[*time.ParseError](err); {
	case ok && (parsing.Message == ": day out of range" || parsing.Message == ": day-of-year out of range"):
		return "must be a real date, and there is no such day"
	case ok && strings.HasPrefix(parsing.Message, ": time zone offset"):
		return errBadOffset.Error()
	}
	return ""
}

func notATime(layouts ...string) *Violation {
	examples := make([]string, len(layouts))
	for i, layout := range layouts {
		examples[i] = time.Date(2006, time.January, 31, 15, 4, 5, 0, time.UTC).Format(layout)
	}
	return wrongType("time", "must be a time such as "+strings.Join(examples, " or "))
}

// parseTime is time.Parse, without the zones that it makes up or gets wrong.
func parseTime(layout, text string) (time.Time, error) {
	if strings.HasPrefix(layout, "2006-01-02T") && strings.HasSuffix(layout, "Z07:00") && strings.ContainsAny(text, "tz") {
		text = strings.ToUpper(text)
	}
	t, err := time.Parse(layout, text)
	hasName := strings.Contains(layout, "MST")
	switch hasOffset := strings.Contains(layout, "Z07") || strings.Contains(layout, "-07"); {
	case err != nil:
		return t, err
	case hasOffset && hasName && t.Location() == time.UTC && strings.Contains(text, "UTC"):
		// time.Parse has let that name override the offset, so read it as plain text.
		if shifted, err := parseTime(strings.ReplaceAll(layout, "MST", "UTC"), text); err != nil || !shifted.Equal(t) {
			return shifted, err
		}
	case hasOffset && !offsetInRange(t, layout, text):
		return t, errBadOffset
	case !hasOffset && hasName && t.Location() != time.UTC && t.Location() != time.Local:
		return inNamedZone(t)
	}
	return t, nil
}

// offsetInRange catches the 24 hours, 60 minutes and 60 seconds that time.Parse allows.
func offsetInRange(t time.Time, layout, text string) bool {
	const day = 24 * 60 * 60
	_, offset := t.Zone()
	if offset <= -day || offset >= day {
		return false
	}
	if !strings.Contains(text, "60") {
		return true
	}
	// A 60 has been carried, so only the text shows it. It belongs to the offset if
	// changing it changes the offset.
	for _, match := range signedSixty().FindAllStringIndex(text, -1) {
		if other, err := time.Parse(layout, text[:match[1]-2]+"00"+text[match[1]:]); err == nil {
			if _, changed := other.Zone(); changed != offset {
				return false
			}
		}
	}
	return true
}

var signedSixty = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[-+]\d\d:?(\d\d:?)?60`) })

// inNamedZone mends a time whose zone has a name that the machine does not know.
// time.Parse has read its clock as UTC, which is right only for GMT.
func inNamedZone(t time.Time) (time.Time, error) {
	name, _ := t.Zone()
	signed := strings.TrimPrefix(name, "GMT")
	hours, err := strconv.Atoi(signed)
	switch {
	case signed == "" || err == nil && hours == 0:
		return t, nil
	case err != nil || len(signed) > len("+03"):
		return t, errNoOffset
	}
	// A name such as +03 or GMT+3 is an offset in hours.
	return t.Add(-time.Duration(hours) * time.Hour).In(time.FixedZone(name, hours*60*60)), nil
}
