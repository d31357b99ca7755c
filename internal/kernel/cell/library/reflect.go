package library

import (
	"go/token"
	"go/types"
	"path"
	"reflect"
	"strings"
	"sync"

	"github.com/goplus/reflectx"
	"golang.org/x/tools/go/types/typeutil"
)

var (
	described map[reflect.Type]types.Type
	reflected sync.Map     // *types.Named to reflect.Type; running code reads it without Lock
	sequences typeutil.Map // instances of iter.Seq and iter.Seq2 to reflect.Type
)

// Reflect returns the compiled type that t describes, if there is one.
func Reflect(t *types.Named) (reflect.Type, bool) {
	if rt, ok := reflected.Load(t); ok {
		return rt.(reflect.Type), true
	}
	return nil, false
}

// IsSequence reports whether t is an instance of iter.Seq or iter.Seq2.
func IsSequence(t *types.Named) bool {
	return t.TypeArgs().Len() > 0 && t.Obj().Pkg().Path() == "iter"
}

// ReflectSequence returns the compiled form of a sequence type, if a compiled
// function has been seen to use it.
func ReflectSequence(t *types.Named) (reflect.Type, bool) {
	rt, ok := sequences.At(t).(reflect.Type)
	return rt, ok
}

// typeOf describes a compiled type to the type checker.
func typeOf(rt reflect.Type) types.Type {
	if t, ok := described[rt]; ok {
		return t
	}
	if described == nil {
		described = map[reflect.Type]types.Type{
			reflect.TypeFor[error](): types.Universe.Lookup("error").Type(),
			reflect.TypeFor[any]():   types.Universe.Lookup("any").Type(),
			reflect.TypeFor[byte]():  types.Universe.Lookup("byte").Type(),
		}
		return typeOf(rt)
	}
	switch rt.PkgPath() {
	case "", "unsafe":
		return structureOf(rt)
	case "iter":
		return sequenceOf(rt)
	}
	name, _, _ := strings.Cut(rt.String(), ".")
	pkg := compiledPackage(rt.PkgPath(), name)
	named := types.NewNamed(types.NewTypeName(token.NoPos, pkg, rt.Name(), nil), nil, nil)
	described[rt] = named
	reflected.Store(named, rt)
	named.SetUnderlying(structureOf(rt))
	if rt.Kind() != reflect.Interface {
		seen := map[string]bool{}
		addMethods(named, named, rt, seen)
		addMethods(named, types.NewPointer(named), reflect.PointerTo(rt), seen)
	}
	return named
}

// addMethods includes unexported methods, which sealed interfaces require.
func addMethods(named *types.Named, receiver types.Type, rt reflect.Type, seen map[string]bool) {
	pkg := named.Obj().Pkg()
	for i := range reflectx.NumMethodX(rt) {
		m := reflectx.MethodX(rt, i)
		if seen[m.Name] || m.Type == nil { // the linker drops the types of methods that nothing calls
			continue
		}
		seen[m.Name] = true
		named.AddMethod(types.NewFunc(token.NoPos, pkg, m.Name, signatureOf(types.NewParam(token.NoPos, pkg, "", receiver), m.Type, 1)))
	}
}

// sequenceOf makes a compiled iter.Seq[T] an instance of the generic type, so
// that slices.Collect and the like accept it.
func sequenceOf(rt reflect.Type) types.Type {
	var args []types.Type
	for arg := range rt.In(0).Ins() {
		args = append(args, typeOf(arg))
	}
	name, _, _ := strings.Cut(rt.Name(), "[")
	iter, err := builtIn("iter")
	if err != nil {
		panic(err) // its source is part of this program
	}
	t, _ := types.Instantiate(nil, iter.Scope().Lookup(name).Type(), args, false)
	described[rt] = t
	pendingSequences = append(pendingSequences, rt)
	return t
}

// pendingSequences are not yet in sequences, because their element types may be
// incomplete, and then cannot be hashed.
var pendingSequences []reflect.Type

func indexSequences() {
	for _, rt := range pendingSequences {
		sequences.Set(described[rt], rt)
	}
	pendingSequences = nil
}

func structureOf(rt reflect.Type) types.Type {
	switch rt.Kind() {
	case reflect.Array:
		return types.NewArray(typeOf(rt.Elem()), int64(rt.Len()))
	case reflect.Slice:
		return types.NewSlice(typeOf(rt.Elem()))
	case reflect.Pointer:
		return types.NewPointer(typeOf(rt.Elem()))
	case reflect.Map:
		return types.NewMap(typeOf(rt.Key()), typeOf(rt.Elem()))
	case reflect.Chan:
		dir := map[reflect.ChanDir]types.ChanDir{reflect.RecvDir: types.RecvOnly, reflect.SendDir: types.SendOnly}
		return types.NewChan(dir[rt.ChanDir()], typeOf(rt.Elem()))
	case reflect.Func:
		return signatureOf(nil, rt, 0)
	case reflect.Interface:
		var methods []*types.Func
		for m := range rt.Methods() {
			methods = append(methods, types.NewFunc(token.NoPos, ownerOf(m.PkgPath, rt), m.Name, signatureOf(nil, m.Type, 0)))
		}
		return types.NewInterfaceType(methods, nil).Complete()
	case reflect.Struct:
		var fields []*types.Var
		var tags []string
		for f := range rt.Fields() {
			pkg := ownerOf(f.PkgPath, rt)
			var t types.Type
			if f.IsExported() || f.Anonymous || rt.Name() == "" {
				t = typeOf(f.Type)
			} else {
				t = opaque(pkg, f.Type)
			}
			fields = append(fields, types.NewField(token.NoPos, pkg, f.Name, t, f.Anonymous))
			tags = append(tags, string(f.Tag))
		}
		return types.NewStruct(fields, tags)
	case reflect.UnsafePointer:
		return types.Typ[types.UnsafePointer]
	}
	return types.Universe.Lookup(rt.Kind().String()).Type()
}

// ownerOf returns the package of a field or method of rt.
func ownerOf(pkgPath string, rt reflect.Type) *types.Package {
	if pkgPath == "" || pkgPath == rt.PkgPath() {
		return packages[rt.PkgPath()]
	}
	return compiledPackage(pkgPath, path.Base(pkgPath))
}

// opaque stands in for the type of a private field. It has the same size,
// alignment and comparability, and does not load the types that the field mentions.
func opaque(pkg *types.Package, rt reflect.Type) types.Type {
	var unit types.Type = types.NewSignatureType(nil, nil, nil, nil, nil, false)
	if rt.Comparable() {
		unit = types.Typ[map[int]types.BasicKind{1: types.Uint8, 2: types.Uint16, 4: types.Uint32, 8: types.Uint64}[rt.Align()]]
	}
	name := types.NewTypeName(token.NoPos, pkg, rt.String(), nil)
	named := types.NewNamed(name, types.NewArray(unit, int64(rt.Size())/int64(rt.Align())), nil)
	reflected.Store(named, rt)
	return named
}

// signatureOf leaves out the first skip parameters of rt.
func signatureOf(receiver *types.Var, rt reflect.Type, skip int) *types.Signature {
	var params, results []*types.Var
	for i := skip; i < rt.NumIn(); i++ {
		params = append(params, types.NewParam(token.NoPos, nil, "", typeOf(rt.In(i))))
	}
	for out := range rt.Outs() {
		results = append(results, types.NewParam(token.NoPos, nil, "", typeOf(out)))
	}
	return types.NewSignatureType(receiver, nil, nil, types.NewTuple(params...), types.NewTuple(results...), rt.IsVariadic())
}
