// Client is a Go program that uses the demo through application/x-gob, with nothing but the
// standard library. It takes the demo's address, and prints a line for each check that passed.
package main

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"reflect"
)

const mediaType = "application/x-gob"

type Order struct {
	Id        int64
	Customer  string
	Email     string
	Status    string
	CreatedAt int64
	Weight    float64
	Gift      bool
	Note      string
	Lines     []Line
}

type Line struct {
	Sku        string
	Quantity   int
	PriceCents int64
}

// BootError is Spring Boot's default error body.
type BootError map[string]any

// Problem is the part of a ProblemDetail that says what was wrong with a body.
type Problem struct{ Detail string }

// Parcel is a type that the demo has no class for.
type Parcel struct {
	Hash     [4]byte
	Contents any
	Inner    *Parcel
}

func main() {
	log.SetFlags(log.Lshortfile)
	gob.Register(Line{})

	var orders []Order
	must(json.NewDecoder(call("GET", "/orders?count=100", "application/json", nil, 200)).Decode(&orders))
	expect("count", len(orders), 100)
	expect("list", exchange[[]Order]("GET", "/orders?count=100", nil, 200), orders)
	expect("one", exchange[Order]("GET", fmt.Sprint("/orders/", orders[7].Id), nil, 200), orders[7])

	var streamed []Order
	for decoder := gob.NewDecoder(call("GET", "/orders/stream?count=20&intervalMillis=0", mediaType, nil, 200)); ; {
		var order Order
		if err := decoder.Decode(&order); err == io.EOF {
			break
		} else {
			must(err)
		}
		streamed = append(streamed, order)
	}
	expect("stream", streamed, orders[:20])

	order := Order{Customer: "Gopher 地鼠", Email: "gopher@example.com", Status: "PAID", Lines: []Line{{"A-1", 2, 0}}}
	created := exchange[Order]("POST", "/orders", encode(order), 201)
	order.Id = created.Id
	expect("create", created, order)

	parcel := Parcel{[4]byte{255, 0, 0, 1}, Line{"B-2", 1, 5}, &Parcel{Contents: []string{"note"}}}
	expect("echo", exchange[Parcel]("POST", "/echo", encode(parcel), 200), parcel)

	expect("invalid", exchange[BootError]("POST", "/orders", encode(Order{Customer: "No lines", Status: "NEW"}), 400)["status"], 400)
	expect("missing", exchange[BootError]("GET", "/orders/-1", nil, 404)["status"], 404)
	whole := encode(order)
	fmt.Println("cut:", exchange[Problem]("POST", "/orders", whole[:len(whole)-3], 400).Detail)
}

func encode(value any) []byte {
	var body bytes.Buffer
	must(gob.NewEncoder(&body).Encode(value))
	return body.Bytes()
}

func exchange[T any](method, path string, body []byte, status int) (answer T) {
	must(gob.NewDecoder(call(method, path, mediaType, body, status)).Decode(&answer))
	return answer
}

func call(method, path, accept string, body []byte, status int) io.Reader {
	request, err := http.NewRequest(method, os.Args[1]+path, bytes.NewReader(body))
	must(err)
	request.Header.Set("Accept", accept)
	if body != nil {
		request.Header.Set("Content-Type", mediaType)
	}
	response, err := http.DefaultClient.Do(request)
	must(err)
	if label := response.Header.Get("Content-Type"); response.StatusCode != status || label != accept {
		text, _ := io.ReadAll(response.Body)
		log.Fatalf("%s %s gave %s as %s: %q", method, path, response.Status, label, text)
	}
	return response.Body
}

func expect(name string, got, want any) {
	if !reflect.DeepEqual(got, want) {
		log.Fatalf("%s: got %+v, want %+v", name, got, want)
	}
	fmt.Println(name, "ok")
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
