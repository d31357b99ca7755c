package library

// Pull names the function without a body in iterSource. It is iter.Pull2[any, any], which the engine supplies.
const Pull = "iter.pull"

// iterSource is package iter for the interpreter. In ixgo's own, Pull panics on
// a nil interface value, such as the error in a Seq2[T, error].
const iterSource = `package iter

type Seq[V any] func(yield func(V) bool)

type Seq2[K, V any] func(yield func(K, V) bool)

func pull(seq func(yield func(k, v any) bool)) (next func() (any, any, bool), stop func())

func Pull[V any](seq Seq[V]) (next func() (V, bool), stop func()) {
	boxed, stop := pull(func(yield func(k, v any) bool) {
		seq(func(v V) bool { return yield(nil, v) })
	})
	return func() (V, bool) {
		_, value, ok := boxed()
		v, _ := value.(V)
		return v, ok
	}, stop
}

func Pull2[K, V any](seq Seq2[K, V]) (next func() (K, V, bool), stop func()) {
	boxed, stop := pull(func(yield func(k, v any) bool) {
		seq(func(k K, v V) bool { return yield(k, v) })
	})
	return func() (K, V, bool) {
		key, value, ok := boxed()
		k, _ := key.(K)
		v, _ := value.(V)
		return k, v, ok
	}, stop
}
`
