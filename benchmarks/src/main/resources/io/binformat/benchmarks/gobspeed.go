// Prints the nanoseconds that encoding/gob takes to write and to read one message.
// Arguments: media or orders, and a file that holds the value as gob.
package main

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"log"
	"os"
	"testing"
)

type Content struct {
	Media  Media
	Images []Image
}

type Media struct {
	Uri, Title        string
	Width, Height     int32
	Format            string
	Duration, Size    int64
	Bitrate           int32
	Persons           []string
	Player, Copyright string
}

type Image struct {
	Uri, Title    string
	Width, Height int32
	Size          string
}

type Orders struct{ Orders []Order }

type Order struct {
	Id                      int64
	Customer, Email, Status string
	CreatedAt               int64
	Weight                  float64
	Gift                    bool
	Note                    string
	Lines                   []Line
}

type Line struct {
	Sku        string
	Quantity   int32
	PriceCents int64
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func measure[T any](message []byte) {
	var value T
	check(gob.NewDecoder(bytes.NewReader(message)).Decode(&value))
	var buffer bytes.Buffer
	write := testing.Benchmark(func(b *testing.B) {
		for i := 0; i < b.N; i++ {
			buffer.Reset()
			check(gob.NewEncoder(&buffer).Encode(&value))
		}
	})
	read := testing.Benchmark(func(b *testing.B) {
		for i := 0; i < b.N; i++ {
			check(gob.NewDecoder(bytes.NewReader(buffer.Bytes())).Decode(new(T)))
		}
	})
	fmt.Println(write.NsPerOp(), read.NsPerOp())
}

func main() {
	message, err := os.ReadFile(os.Args[2])
	check(err)
	if os.Args[1] == "media" {
		measure[Content](message)
	} else {
		measure[Orders](message)
	}
}
