// Package ssapatch holds all access to the private fields of x/tools' package ssa.
// The supported way to these sets, ssautil.AllFunctions, builds the methods of
// every compiled type that a cell's types lead to, which is too slow for each cell.
package ssapatch

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch/private"
)

// Module is the version of x/tools that has these fields.
var Module = &private.Module{Path: "golang.org/x/tools", Version: "v0.52.0"}

var (
	// CompiledMethods gives the methods without source that the program refers to.
	CompiledMethods = private.Field[ssa.Program, map[*types.Func]*ssa.Function](Module, "objectMethods")
	// BoxedTypes gives the types that the program converts to interfaces, from which RuntimeTypes starts.
	BoxedTypes = private.Field[ssa.Program, map[types.Type]struct{}](Module, "makeInterfaceTypes")
)
