package main

import (
	"math"
	"math/big"
	"math/rand"
	"reflect"
	"time"
)

const maxDepth = 6

// fill gives a value random contents, with many zeros and numbers of every length. It makes only
// what gob gives back the same: no empty slice but nil, no nil map, no pointer to zero.
func fill(r *rand.Rand, v reflect.Value, depth int) {
	if fillSpecial(r, v, depth) {
		return
	}
	bits := r.Uint64() >> r.Intn(72)
	count := 0
	if depth < maxDepth {
		count = r.Intn(4)
	}
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(r.Intn(2) == 0)
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		v.SetInt(int64(bits) ^ -r.Int63n(2))
	case reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		v.SetUint(bits)
	case reflect.Float32, reflect.Float64:
		v.SetFloat(randomFloat(r))
	case reflect.Complex64, reflect.Complex128:
		v.SetComplex(complex(randomFloat(r), randomFloat(r)))
	case reflect.String:
		letters := []rune("aZ 0\x00é世🙂\uFFFD")
		text := make([]rune, r.Intn(4)*r.Intn(40))
		for i := range text {
			text[i] = letters[r.Intn(len(letters))]
		}
		v.SetString(string(text))
	case reflect.Slice, reflect.Array:
		if v.Kind() == reflect.Slice && count > 0 {
			v.Set(reflect.MakeSlice(v.Type(), count, count))
		}
		for i := 0; i < v.Len(); i++ {
			fill(r, v.Index(i), depth+1)
		}
	case reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		for i := 0; i < count; i++ {
			v.SetMapIndex(random(r, v.Type().Key(), depth+1), random(r, v.Type().Elem(), depth+1))
		}
	case reflect.Pointer:
		v.Set(random(r, v.Type().Elem(), depth).Addr())
	case reflect.Struct:
		for i := 0; i < v.NumField(); i++ {
			if v.Field(i).Kind() != reflect.Pointer || count > 0 {
				fill(r, v.Field(i), depth+1)
			}
		}
	}
}

func fillSpecial(r *rand.Rand, v reflect.Value, depth int) bool {
	switch p := v.Addr().Interface().(type) {
	case *time.Time:
		zone := time.FixedZone("", (r.Intn(97)-48)*900)
		*p = time.Unix(r.Int63n(1<<36)-1<<35, r.Int63n(1e9)).In(zone)
	case *big.Int:
		p.Lsh(big.NewInt(r.Int63()-r.Int63()), uint(r.Intn(200)))
	case *Money:
		*p = Money{r.Int63(), "EUR"}
	case *Version:
		*p = Version{byte(r.Intn(256)), 1}
	case *Level:
		*p = Level(200 * r.Intn(2))
	case **int32:
		*p = to(r.Int31() | 1)
	case *Shape:
		if shape := []Shape{nil, Circle{}, Rect{}, Group{}}[r.Intn(4)]; shape != nil {
			*p = random(r, reflect.TypeOf(shape), depth+1).Interface().(Shape)
		}
	default:
		return false
	}
	return true
}

func randomFloat(r *rand.Rand) float64 {
	return []float64{0, float64(r.Intn(100)), r.NormFloat64(), math.Inf(1), math.MaxFloat32}[r.Intn(5)]
}

func random(r *rand.Rand, t reflect.Type, depth int) reflect.Value {
	v := reflect.New(t).Elem()
	fill(r, v, depth)
	return v
}

func randomValues(seed int64, count int) []Everything {
	r := rand.New(rand.NewSource(seed))
	values := make([]Everything, count)
	for i := range values {
		fill(r, reflect.ValueOf(&values[i]).Elem(), 0)
		// These two are Instants in Java, which have no offset.
		values[i].Marshalers.When = values[i].Marshalers.When.UTC()
		values[i].Marshalers.Never = time.Time{}
	}
	return values
}
