// Hotel is the service that docs/services.md shows. It holds rooms, takes a payment and stores the
// booking, and undoes these if one fails.
//
// It opens no port. It sends the handler a few requests in-process, on a temporary SQLite database,
// and prints the answers. Start reading at Book, in domain/book.go.
package main

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"

	_ "modernc.org/sqlite"

	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
	"github.com/otherwise/otherwise/docs/examples/hotel/store"
	"github.com/otherwise/otherwise/docs/examples/hotel/web"
	"github.com/otherwise/otherwise/result"
)

func main() {
	err := result.Do(func(s *result.Scope) struct{} {
		folder := s.Try(os.MkdirTemp("", "hotel"))
		s.Defer(func() error { return os.RemoveAll(folder) })
		db := s.Try(store.OpenSQLite(filepath.Join(folder, "hotel.db")))
		s.Defer(db.Close)
		s.Try(db.Exec(store.Schema))
		s.Try(db.Exec("insert into rooms (name, cents) values ('attic', 8000), ('garden', 12000), ('suite', 90000)"))

		sendRequests(web.Handler(domain.Hotel{Store: store.SQL{DB: db}, Bank: newDemoBank()}))
		return struct{}{}
	}).Err()
	if err != nil {
		log.Fatal(err)
	}
}

func sendRequests(handler http.Handler) {
	for _, request := range []struct{ name, target, key string }{
		{"a booking", "/guests/ada?room=attic", "k1"},
		{"the same request again", "/guests/ada?room=attic", "k1"},
		{"its key with another room", "/guests/ada?room=garden", "k1"},
		{"a room that does not exist", "/guests/bob?room=garden&room=cellar", ""},
		{"a room that is taken", "/guests/bob?room=garden&room=attic", ""},
		{"a declined card", "/guests/bob?room=garden&room=suite", ""},
		{"a charge whose reply is lost", "/guests/unlucky?room=garden", ""},
		{"the room that those attempts have held", "/guests/bob?room=garden", ""},
	} {
		fmt.Println("==", request.name)
		r := httptest.NewRequest(http.MethodPost, request.target, nil)
		if request.key != "" {
			r.Header.Set("Idempotency-Key", request.key)
		}
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, r)
		fmt.Println(w.Code, w.Body)
	}
}
