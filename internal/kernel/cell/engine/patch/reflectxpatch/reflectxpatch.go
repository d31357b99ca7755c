// Package reflectxpatch holds all access to the private fields and functions of reflectx.
package reflectxpatch

import (
	"reflect"

	"github.com/goplus/reflectx"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/private"
)

// Module is the version of reflectx that has these fields.
var Module = &private.Module{Path: "github.com/goplus/reflectx", Version: "v1.8.4"}

// Interfaces gives a context's cache of unnamed interface types, by their text.
// Contexts that share one cache make one type for each such interface.
var Interfaces = private.Field[reflectx.Context, map[string]reflect.Type](Module, "interfceLookupCache")
