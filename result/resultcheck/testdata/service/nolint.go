package service

import "example.com/testdata/service/kit"

func accepted() {
	kit.Free() //nolint:resultcheck
	kit.Free() // want `is dropped`
	kit.Free() //nolint:errcheck,resultcheck // a reason
	kit.Free() //nolint:resultcheck, errcheck
	kit.Free() //nolint:all
	kit.Free() //nolint

	//nolint:resultcheck // for the whole statement
	if true {
		kit.Free()
	}
	kit.Free() //nolint:errcheck // want `is dropped`
	kit.Free() //nolint:resultchecker // want `is dropped`
	kit.Free() //nolint:errcheck // not resultcheck, for all that // want `is dropped`
	kit.Free() // see nolint:resultcheck // want `is dropped`
}
