package main

import (
	"math"
	"math/big"
	"time"
)

type sample struct {
	name string
	// A pointer to the value, so that an interface stays one.
	value any
}

func to[T any](value T) *T { return &value }

var (
	rect  = Rect{Point{-1, -2}, Point{3, 4}}
	group = Group{"outer", []Shape{Group{"inner", []Shape{Circle{1}, nil, rect}}, Circle{2}}}
	when  = time.Date(2024, 2, 29, 12, 30, 45, 123456789, time.UTC)
	huge  = new(big.Int).Lsh(big.NewInt(-1), 100)
)

// samples has the same values under the same names as Samples.java.
var samples = []sample{
	{"bool", to(true)},
	{"int", to(math.MinInt64)},
	{"uint", to(uint64(math.MaxUint64))},
	{"float", to(17.25)},
	{"complex", to(complex(1, -2))},
	{"string", to("héllo 世界 🙂")},
	{"empty-string", to("")},
	{"bytes", &[]byte{0, 127, 128, 255}},
	{"slice", &[]int32{1, -1, 0, 300}},
	{"empty-slice", &[]string{}},
	{"array", &[3]int64{0, 5, -5}},
	{"map", &map[string]int{"one": 1}},
	{"time", &when},
	{"big-int", huge},
	{"scalars", &Scalars{
		true, math.MinInt8, math.MinInt16, math.MinInt32, math.MaxInt64, -1,
		math.MaxUint8, math.MaxUint16, math.MaxUint32, math.MaxUint64,
		0.1, math.Inf(-1), complex(1.5, 2), complex(0, 0.1), "text", []byte{1, 2}, 42, to(int32(7)),
	}},
	{"zero-scalars", &Scalars{}},
	{"linked-list", &Node{1, &Node{0, &Node{3, nil}}}},
	{"tree", &Tree{"root", []Tree{{"leaf", nil, map[string]*Tree{}}}, map[string]*Tree{"k": {"", nil, map[string]*Tree{}}}}},
	{"nest", &Nest{nil, Nest{nil}}},
	{"containers", &Containers{
		Chunks:  [][]byte{{1}, nil, {200, 3}},
		Hash:    [20]byte{0: 255, 1: 128, 19: 1},
		Grid:    [2][3]int32{{1, 2, 3}, {0, 0, -6}},
		Words:   []string{"a", "", "c"},
		Ratios:  []float64{0, 0.5},
		Flags:   []bool{false, true},
		Counts:  map[string]int{"zero": 0},
		ByPoint: map[Point][]Point{{1, 2}: {{0, 0}}},
	}},
	{"shape", to[Shape](rect)},
	{"drawing", &Drawing{"nested", group, []Shape{rect, nil, Circle{}}, 9}},
	{"marshalers", &Marshalers{
		When:    when,
		Zoned:   when.In(time.FixedZone("", -(3*3600 + 30*60))),
		Big:     huge,
		ID:      UUID{0: 0x80, 15: 1},
		Price:   Money{1999, "EUR"},
		Version: Version{1, 19},
		Wait:    -90 * time.Second,
		Level:   200,
		Levels:  []Level{0, 200},
	}},
	{"any-map", &map[any]any{
		"name":      "gopher",
		7:           int64(7),
		true:        []byte{1},
		1.5:         float32(2.5),
		Point{1, 2}: Circle{3},
		"nil":       nil,
		"list":      []any{1, "two", nil},
		"map":       map[string]any{"when": when, "wait": time.Second, "big": huge},
		"strings":   []string{"a"},
		"warm":      Celsius(21.5),
	}},
	{"predeclared", &[]any{
		int8(-8), int16(-16), int32(-32), int64(-64), 1 << 40, uint(1), uint8(8), uint16(16), uint32(32),
		uint64(math.MaxUint64), uintptr(2), complex64(1i), 2i, []bool{true}, []int{1}, []int8{-1}, []int16{2},
		[]int32{3}, []int64{4}, []uint{5}, []uint16{6}, []uint32{7}, []uint64{8}, []uintptr{9}, []float32{0.5},
		[]float64{0.25}, []complex64{1}, []complex128{2},
	}},
	{"account", &Account{"ada", group, 100, map[string][]Point{"may": {{1, 1}}}, rect}},
	// What that is once the Java record has read it and written it again.
	{"account-again", &Account{Name: "ada", Balance: 100, Badge: rect}},
}

var frame = Frame{
	Flag: true, I8: -8, I16: -16, I32: -32, I64: -64, U8: 200, U16: 60000, U32: 4000000000, U64: math.MaxUint64 - 1,
	F32: 0.1, F64: -0.1, C64: complex(1, 2), C128: complex(3, 4),
	Points: [2]Point{{1, 2}, {-3, -4}}, Data: data,
}

var data = Data{ID: 0x01020304, Name: [16]byte{'b', 'i', 'n'}}
