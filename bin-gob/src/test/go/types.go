package main

import (
	"encoding/gob"
	"fmt"
	"math/big"
	"time"
)

// Each type here has a twin in Peers.java.

type Scalars struct {
	Flag       bool
	I8         int8
	I16        int16
	I32        int32
	I64        int64
	I          int
	U8         uint8
	U16        uint16
	U32        uint32
	U64        uint64
	F32        float32
	F64        float64
	C64        complex64
	C128       complex128
	Text       string
	Bytes      []byte
	UserID     int64
	MaybeCount *int32
}

type Node struct {
	Value int
	Next  *Node
}

type Tree struct {
	Label    string
	Children []Tree
	ByName   map[string]*Tree
}

// Nest contains itself with no struct on the way.
type Nest []Nest

type Containers struct {
	Chunks  [][]byte
	Hash    [20]byte
	Grid    [2][3]int32
	Words   []string
	Ratios  []float64
	Flags   []bool
	Counts  map[string]int
	ByPoint map[Point][]Point
	Origin  Point
	Nothing struct{}
}

type Point struct{ X, Y int32 }

type Shape interface{ isShape() }

type Circle struct{ Radius float64 }

type Rect struct{ Min, Max Point }

// Group brings type definitions into an interface that is inside another.
type Group struct {
	Name    string
	Members []Shape
}

func (Circle) isShape() {}
func (Rect) isShape()   {}
func (Group) isShape()  {}

type Drawing struct {
	Title string
	Main  Shape
	Rest  []Shape
	Last  int
}

type Celsius float64

// UUID marshals itself as github.com/google/uuid does.
type UUID [16]byte

func (u UUID) MarshalBinary() ([]byte, error) { return u[:], nil }

func (u *UUID) UnmarshalBinary(data []byte) error {
	if len(data) != len(u) {
		return fmt.Errorf("a UUID of %d bytes", len(data))
	}
	copy(u[:], data)
	return nil
}

// Money has private fields, so only its own encoding can carry it.
type Money struct {
	cents    int64
	currency string
}

func (m Money) GobEncode() ([]byte, error) {
	return []byte(fmt.Sprintf("%d %s", m.cents, m.currency)), nil
}

func (m *Money) GobDecode(data []byte) error {
	_, err := fmt.Sscanf(string(data), "%d %s", &m.cents, &m.currency)
	return err
}

type Version struct{ major, minor byte }

func (v Version) MarshalBinary() ([]byte, error) { return []byte{v.major, v.minor}, nil }

func (v *Version) UnmarshalBinary(data []byte) error {
	v.major, v.minor = data[0], data[1]
	return nil
}

type Level uint8

type Marshalers struct {
	When    time.Time
	Zoned   time.Time
	Never   time.Time
	Big     *big.Int
	ID      UUID
	Price   Money
	Version Version
	Wait    time.Duration
	Level   Level
	Levels  []Level
}

// Account is an older version of a Java record, which has since lost and gained fields.
type Account struct {
	Name    string
	Avatar  Shape
	Balance int32
	History map[string][]Point
	Badge   Shape
}

type Everything struct {
	Scalars    Scalars
	Containers Containers
	Marshalers Marshalers
	Drawing    Drawing
	Tree       Tree
	List       *Node
}

func init() {
	gob.Register(Circle{})
	gob.Register(Rect{})
	gob.Register(Group{})
	gob.Register(Celsius(0))
	gob.Register(Point{})
	gob.Register(time.Time{})
	gob.Register(time.Duration(0))
	gob.Register(&big.Int{})
	gob.Register([]any{})
	gob.Register(map[string]any{})
	gob.Register(map[any]any{})
}

// The types below are for encoding/binary.

type Data struct {
	ID   int32
	Name [16]byte
}

type Frame struct {
	Flag   bool
	_      [3]byte
	I8     int8
	I16    int16
	I32    int32
	I64    int64
	U8     uint8
	U16    uint16
	U32    uint32
	U64    uint64
	F32    float32
	F64    float64
	C64    complex64
	C128   complex128
	Points [2]Point
	Data   Data
	_      uint16
}
