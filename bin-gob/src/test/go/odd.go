package main

import (
	"fmt"
	"math"
	"math/big"
	"sort"
	"strings"
)

// Odd holds what is legal in Go and awkward in Java.
type Odd struct {
	Value   any
	Values  []any
	ByAny   map[any]any
	ByFloat map[float64]string
	Text    string
}

var odd = map[string]Odd{
	"widths": {
		Value:  uint16(7),
		Values: []any{int32(1), 1 << 40, uint8(8), uint64(math.MaxUint64), complex64(1i), []any{uint32(3)}},
		ByAny:  map[any]any{uint16(1): uint(2), uint32(1): int32(3), int64(1): uintptr(4), uint8(9): "nine"},
	},
	"nans": {
		ByAny:   map[any]any{math.NaN(): 1, math.NaN(): 2, complex64(complex(math.NaN(), 0)): 3},
		ByFloat: map[float64]string{math.NaN(): "a", math.NaN(): "b", 1: "c"},
	},
	"big":  {Value: new(big.Int).Lsh(big.NewInt(1), 4095)},
	"text": {Text: "a\xff"},
}

func (o Odd) describe() string {
	lines := []string{typed(o.Value), typed(o.Values), fmt.Sprintf("%q", o.Text)}
	for key, value := range o.ByAny {
		lines = append(lines, typed(key)+": "+typed(value))
	}
	for key, value := range o.ByFloat {
		lines = append(lines, typed(key)+": "+value)
	}
	sort.Strings(lines)
	return strings.Join(lines, "\n")
}

func typed(value any) string {
	list, isList := value.([]any)
	if !isList {
		return fmt.Sprintf("%T(%v)", value, value)
	}
	var parts []string
	for _, each := range list {
		parts = append(parts, typed(each))
	}
	return fmt.Sprint(parts)
}
