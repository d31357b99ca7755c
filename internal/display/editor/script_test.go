package editor

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestTheModulesJoin(t *testing.T) {
	if _, err := join(sources); err != nil {
		t.Fatal(err)
	}
}

func TestJoin(t *testing.T) {
	joinWith := func(main string) (string, error) {
		return join(fstest.MapFS{
			"js/editor.css":  {Data: []byte("/* a */\na > b {\n  top: 0;\n}\n")},
			"js/main.js":     {Data: []byte(main)},
			"js/one-two.js":  {Data: []byte("/**\n * export const no = 0;\n */\nexport const one = 1; // gone\r\n\nexport class Two {}\n")},
			"js/circular.js": {Data: []byte(`import { start } from "./main.js";`)},
		})
	}
	got, err := joinWith("import {\n  one as uno,\n} from \"./one-two.js\";\nimport { Two } from \"./one-two.js\";\n// gone\nexport function start() {\n  /** @type {1} */ (uno);\n}\n")
	const want = `(()=>{"use strict";const $one$two=(()=>{const one=1;class Two{}return{one,Two};})();` +
		`const $main=(()=>{const{one:uno,}=$one$two;const{Two}=$one$two;function start(){(uno);}return{start};})();` +
		`$main.start({"style":"a \u003e b { top: 0; }","epsilon":["ε",`
	if err != nil || !strings.HasPrefix(got, want) {
		t.Errorf("%v\n%s", err, got)
	}
	for main, want := range map[string]string{
		`import * as all from "./one-two.js";`: "cannot go into the inline script",
		`export default 1;`:                    "cannot go into the inline script",
		`export let n = 1;`:                    "cannot go into the inline script",
		`const end = "</SCRIPT>";`:             "cannot go into the inline script",
		`import { x } from "./circular.js";`:   "js/main.js imports itself, by way of main, circular",
		`import { x } from "./absent.js";`:     "js/absent.js",
	} {
		if _, err := joinWith(main); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", main, err)
		}
	}
}

func TestSqueeze(t *testing.T) {
	for code, want := range map[string]string{
		"const f = (/** @type {1} */ x) => x; // y\nreturn f;": "const f=(x)=>x;return f;",
		`say("a // b", 'c " /* d */', "\" e")`:                 `say("a // b",'c " /* d */',"\" e")`,
		"x = `a ${b ? `c, ${d} e` : \"\"} , f` + g":            "x=`a ${b ? `c, ${d} e` : \"\"} , f`+g",
		"a /= 2; b /= 3;":                   "a/= 2;b/= 3;",
		`s.split(/[/ "], \/ /g, a / b / c)`: `s.split(/[/ "], \/ /g,a/ b/ c)`,
		"a - -b + +c - +d":                  "a- -b+ +c-+d",
	} {
		if got := squeeze(code); got != want {
			t.Errorf("%s\ngives %s\nwant  %s", code, got, want)
		}
	}
}
