package library

import (
	"go/constant"
	"log"
	"reflect"
	"sync"

	"github.com/goplus/ixgo"

	// Each of these registers the package of the same name. Every hfa command
	// pays for their initialisers, which rules out net/http, crypto/tls and syscall.
	_ "github.com/goplus/ixgo/pkg/bufio"
	_ "github.com/goplus/ixgo/pkg/bytes"
	_ "github.com/goplus/ixgo/pkg/cmp"
	_ "github.com/goplus/ixgo/pkg/container/heap"
	_ "github.com/goplus/ixgo/pkg/container/list"
	_ "github.com/goplus/ixgo/pkg/container/ring"
	_ "github.com/goplus/ixgo/pkg/context"
	_ "github.com/goplus/ixgo/pkg/crypto/sha256"
	_ "github.com/goplus/ixgo/pkg/encoding"
	_ "github.com/goplus/ixgo/pkg/encoding/base64"
	_ "github.com/goplus/ixgo/pkg/encoding/binary"
	_ "github.com/goplus/ixgo/pkg/encoding/csv"
	_ "github.com/goplus/ixgo/pkg/encoding/hex"
	_ "github.com/goplus/ixgo/pkg/encoding/json"
	_ "github.com/goplus/ixgo/pkg/encoding/xml"
	_ "github.com/goplus/ixgo/pkg/errors"
	_ "github.com/goplus/ixgo/pkg/flag"
	_ "github.com/goplus/ixgo/pkg/fmt"
	_ "github.com/goplus/ixgo/pkg/hash"
	_ "github.com/goplus/ixgo/pkg/hash/crc32"
	_ "github.com/goplus/ixgo/pkg/hash/fnv"
	_ "github.com/goplus/ixgo/pkg/html"
	_ "github.com/goplus/ixgo/pkg/io"
	_ "github.com/goplus/ixgo/pkg/io/fs"
	_ "github.com/goplus/ixgo/pkg/io/ioutil"
	_ "github.com/goplus/ixgo/pkg/iter"
	_ "github.com/goplus/ixgo/pkg/maps"
	_ "github.com/goplus/ixgo/pkg/math"
	_ "github.com/goplus/ixgo/pkg/math/big"
	_ "github.com/goplus/ixgo/pkg/math/bits"
	_ "github.com/goplus/ixgo/pkg/math/cmplx"
	_ "github.com/goplus/ixgo/pkg/math/rand"
	_ "github.com/goplus/ixgo/pkg/math/rand/v2"
	_ "github.com/goplus/ixgo/pkg/os"
	_ "github.com/goplus/ixgo/pkg/os/exec"
	_ "github.com/goplus/ixgo/pkg/path"
	_ "github.com/goplus/ixgo/pkg/path/filepath"
	_ "github.com/goplus/ixgo/pkg/reflect"
	_ "github.com/goplus/ixgo/pkg/regexp"
	_ "github.com/goplus/ixgo/pkg/regexp/syntax"
	_ "github.com/goplus/ixgo/pkg/runtime"
	_ "github.com/goplus/ixgo/pkg/runtime/debug"
	_ "github.com/goplus/ixgo/pkg/slices"
	_ "github.com/goplus/ixgo/pkg/sort"
	_ "github.com/goplus/ixgo/pkg/strconv"
	_ "github.com/goplus/ixgo/pkg/strings"
	_ "github.com/goplus/ixgo/pkg/sync"
	_ "github.com/goplus/ixgo/pkg/sync/atomic"
	_ "github.com/goplus/ixgo/pkg/text/scanner"
	_ "github.com/goplus/ixgo/pkg/text/tabwriter"
	_ "github.com/goplus/ixgo/pkg/text/template"
	_ "github.com/goplus/ixgo/pkg/time"
	_ "github.com/goplus/ixgo/pkg/unicode"
	_ "github.com/goplus/ixgo/pkg/unicode/utf16"
	_ "github.com/goplus/ixgo/pkg/unicode/utf8"
)

// standard lists the standard packages. Of two with one name, the first is preferred.
const standard = `bufio bytes cmp container/heap container/list container/ring context crypto/sha256 encoding
encoding/base64 encoding/binary encoding/csv encoding/hex encoding/json encoding/xml errors flag
fmt hash hash/crc32 hash/fnv html io io/fs io/ioutil iter log maps math math/big math/bits
math/cmplx math/rand math/rand/v2 os os/exec path path/filepath reflect regexp regexp/syntax
runtime runtime/debug slices sort strconv strings sync sync/atomic text/scanner text/tabwriter
text/template time unicode unicode/utf16 unicode/utf8 unsafe`

var logOnce sync.Once

// registerLog binds the compiled log package. ixgo's own binding interprets a
// copy of it, which would not share the standard logger with the process.
func registerLog() {
	logOnce.Do(func() {
		ixgo.RegisterPackage(tableOf("log", "log", map[string]any{
			"Logger": reflect.TypeFor[log.Logger](), "New": log.New, "Default": log.Default,
			"Fatal": log.Fatal, "Fatalf": log.Fatalf, "Fatalln": log.Fatalln,
			"Panic": log.Panic, "Panicf": log.Panicf, "Panicln": log.Panicln,
			"Print": log.Print, "Printf": log.Printf, "Println": log.Println, "Output": log.Output,
			"Flags": log.Flags, "Prefix": log.Prefix, "Writer": log.Writer,
			"SetFlags": log.SetFlags, "SetPrefix": log.SetPrefix, "SetOutput": log.SetOutput,
			"Ldate": constant.MakeInt64(log.Ldate), "Ltime": constant.MakeInt64(log.Ltime),
			"Lmicroseconds": constant.MakeInt64(log.Lmicroseconds), "LUTC": constant.MakeInt64(log.LUTC),
			"Llongfile": constant.MakeInt64(log.Llongfile), "Lshortfile": constant.MakeInt64(log.Lshortfile),
			"Lmsgprefix": constant.MakeInt64(log.Lmsgprefix), "LstdFlags": constant.MakeInt64(log.LstdFlags),
		}))
	})
}
