// Peer is the Go side of bin-gob's tests. It uses nothing but the standard library.
//
//	peer samples             prints the name and the hex of each sample, which is what go-samples.txt holds
//	peer check               reads such lines, and prints "ok" or the difference for each
//	peer random SEED COUNT   writes a stream of random values
//	peer verify SEED COUNT   reads a stream, and fails unless it has those values
//	peer odd NAME            writes a value that no class of Java holds as it is
//	peer describe            reads such a value, and prints it with its types
//	peer echo                reads a stream of Everything, and writes it again
package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"encoding/hex"
	"fmt"
	"io"
	"log"
	"math/big"
	"os"
	"reflect"
	"strconv"
	"strings"
	"time"
)

var layouts = []struct {
	name  string
	order binary.ByteOrder
	value any
}{
	{"fixed-data", binary.LittleEndian, &data},
	{"fixed-little", binary.LittleEndian, &frame},
	{"fixed-big", binary.BigEndian, &frame},
}

func main() {
	log.SetFlags(0)
	switch os.Args[1] {
	case "samples":
		printSamples()
	case "check":
		lines := bufio.NewScanner(os.Stdin)
		for lines.Scan() {
			name, digits, _ := strings.Cut(lines.Text(), " ")
			message, err := hex.DecodeString(digits)
			must(err)
			fmt.Println(name, check(name, bytes.NewReader(message)))
		}
	case "random":
		encoder := gob.NewEncoder(os.Stdout)
		for _, value := range randomValues(number(2), int(number(3))) {
			must(encoder.Encode(value))
		}
	case "verify":
		got, want := readAll(), randomValues(number(2), int(number(3)))
		for i := range want {
			if len(got) != len(want) || !same(reflect.ValueOf(got[i]), reflect.ValueOf(want[i])) {
				log.Fatalf("of %d values, number %d is not %+v", len(got), i, want[i])
			}
		}
		fmt.Print("ok")
	case "echo":
		encoder := gob.NewEncoder(os.Stdout)
		for _, value := range readAll() {
			must(encoder.Encode(value))
		}
	case "odd":
		must(gob.NewEncoder(os.Stdout).Encode(odd[os.Args[2]]))
	case "describe":
		var value Odd
		must(gob.NewDecoder(os.Stdin).Decode(&value))
		fmt.Print(value.describe())
	default:
		log.Fatalf("unknown command %s", os.Args[1])
	}
}

func printSamples() {
	for _, s := range samples {
		var out bytes.Buffer
		must(gob.NewEncoder(&out).Encode(s.value))
		fmt.Printf("%s %x\n", s.name, out.Bytes())
	}
	for _, l := range layouts {
		var out bytes.Buffer
		must(binary.Write(&out, l.order, l.value))
		fmt.Printf("%s %x\n", l.name, out.Bytes())
	}
}

func check(name string, in *bytes.Reader) string {
	compare := func(want any, decode func(any) error) string {
		got := reflect.New(reflect.TypeOf(want).Elem())
		if err := decode(got.Interface()); err != nil {
			return err.Error()
		} else if in.Len() > 0 || !same(got, reflect.ValueOf(want)) {
			return fmt.Sprintf("got %#v and %d more bytes", got.Elem(), in.Len())
		}
		return "ok"
	}
	for _, s := range samples {
		if s.name == name {
			return compare(s.value, gob.NewDecoder(in).Decode)
		}
	}
	for _, l := range layouts {
		if l.name == name {
			return compare(l.value, func(got any) error { return binary.Read(in, l.order, got) })
		}
	}
	return "no such sample"
}

// same is reflect.DeepEqual, but with empty equal to nil, and times and big.Ints by their value.
func same(a, b reflect.Value) bool {
	if !a.IsValid() || !b.IsValid() || a.Type() != b.Type() {
		return !a.IsValid() && !b.IsValid()
	}
	switch x := a.Interface().(type) {
	case time.Time:
		return x.Format(time.RFC3339Nano) == b.Interface().(time.Time).Format(time.RFC3339Nano)
	case *big.Int:
		return x.String() == b.Interface().(*big.Int).String()
	case Money, Version, Frame:
		return x == b.Interface()
	}
	equal := true
	switch a.Kind() {
	case reflect.Pointer, reflect.Interface:
		return same(a.Elem(), b.Elem())
	case reflect.Struct:
		for i := 0; equal && i < a.NumField(); i++ {
			equal = same(a.Field(i), b.Field(i))
		}
	case reflect.Slice, reflect.Array:
		equal = a.Len() == b.Len()
		for i := 0; equal && i < a.Len(); i++ {
			equal = same(a.Index(i), b.Index(i))
		}
	case reflect.Map:
		equal = a.Len() == b.Len()
		for _, key := range a.MapKeys() {
			equal = equal && same(a.MapIndex(key), b.MapIndex(key))
		}
	default:
		return a.Interface() == b.Interface()
	}
	return equal
}

func readAll() (values []Everything) {
	decoder := gob.NewDecoder(os.Stdin)
	for {
		var value Everything
		err := decoder.Decode(&value)
		if err == io.EOF {
			return values
		}
		must(err)
		values = append(values, value)
	}
}

func number(argument int) int64 {
	value, err := strconv.ParseInt(os.Args[argument], 10, 64)
	must(err)
	return value
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
