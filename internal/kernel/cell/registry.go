package cell

// A Package is compiled code that cells can use without importing it.
type Package struct {
	Path string // import path
	Name string // the name in its package clause
	// Symbols returns the exported names. It is called when a cell first needs
	// the package. A function is given as itself, a variable by its address, a
	// type as its reflect.Type, and a constant as its value or, if it is
	// untyped, as a go/constant.Value.
	Symbols func() map[string]any
}

// A Magic turns a cell that starts with "%%name args" into Go source, which
// then runs, or is exported, like any other cell.
type Magic struct {
	Name  string // without the percent signs
	Usage string // such as "%%machine NAME"
	Help  string // one line
	// Expand receives the rest of the first line and the lines below it.
	Expand func(args, body string) (source string, err error)
}

// Register makes p available to every session. Call it before New.
func Register(p Package) {}

// RegisterMagic makes m available to every session. Call it before New.
func RegisterMagic(m Magic) {}

// Magics returns the registered cell magics, sorted by name.
func Magics() []Magic { return nil }
