package main_test

import hotel "github.com/otherwise/otherwise/docs/examples/hotel"

func Example() {
	hotel.Main()
	// Output:
	// == a booking
	// (the bank charges 8000 cents)
	// 200 1 booked
	// == a room that does not exist
	// 422 rooms[1]: no such room
	// == a room that is taken
	// 409 sold out
	// == a declined card
	// 402 declined
	// == a charge whose reply is lost
	// (the bank charges 12000 cents)
	// (the bank refunds 12000 cents)
	// 500 internal error
	// == the room that those attempts have held
	// (the bank charges 12000 cents)
	// 200 1 booked
}
