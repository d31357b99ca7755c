package hf_test

import (
	"fmt"
	"math/big"

	"github.com/hfa-go/hfa/hf"
)

func Example() {
	two := hf.Of(hf.Empty, hf.Of(hf.Empty))
	fmt.Println(two == hf.Ord(2))
	fmt.Println(two.Powerset())
	fmt.Println(hf.Pair(hf.Ord(0), hf.Ord(1)) == hf.MustParse("{1,2}"))
	// Output:
	// true
	// {0,1,{1},2}
	// true
}

func ExampleParse() {
	fmt.Println(hf.Parse("{ {∅}, ∅ }"))
	_, err := hf.Parse("{0,1")
	fmt.Println(err)
	// Output:
	// 2 <nil>
	// hf: column 5: found the end of the text where "," or "}" should be
}

func ExampleCompare() {
	fmt.Println(hf.Compare(hf.Ord(6), hf.Of(hf.Ord(6))))
	// Output: -1
}

func ExampleFromCode() {
	for n := range int64(4) {
		fmt.Println(n, hf.FromCode(big.NewInt(n)).Text(hf.Braces, 80))
	}
	// Output:
	// 0 ∅
	// 1 {∅}
	// 2 {{∅}}
	// 3 {∅,{∅}}
}

func ExampleSet_Code() {
	fmt.Println(hf.Ord(4).Code())
	fmt.Println(hf.Ord(6).Code())
	// Output:
	// 2059 <nil>
	// <nil> hf: Code would need more than the limit of 4194304 bits
}

func ExampleSet_Product() {
	fmt.Println(hf.Ord(2).Product(hf.MustParse("{5}")).Text(hf.Pairs, 80))
	// Output: {⟨0,5⟩,⟨1,5⟩}
}

func ExampleSet_Quotient() {
	mod3 := func(x hf.Set) hf.Set { return hf.Ord(x.Len() % 3) }
	s := hf.MustParse("{4,5,6,7,8}")
	fmt.Println(s.Quotient(mod3), s.Representatives(mod3))
	// Output: {{6},{4,7},{5,8}} {4,5,6}
}

func ExampleFunction() {
	double := hf.Function(hf.Ord(3), func(n hf.Set) hf.Set { return hf.Add(n, n) })
	fmt.Println(double.Text(hf.Pairs, 80))
	fmt.Println(double.Apply(hf.Ord(2)))
	// Output:
	// {⟨0,0⟩,⟨1,2⟩,⟨2,4⟩}
	// 4 true
}

func ExampleRat() {
	sum := hf.Add(hf.Rat(1, 6), hf.Rat(-2, 3))
	fmt.Println(sum.Text(hf.Pairs, 80))
	fmt.Println(sum.AsRat())
	// Output:
	// ⟨⟨0,1⟩,2⟩
	// -1/2 true
}
