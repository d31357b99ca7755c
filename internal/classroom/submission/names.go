package submission

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/automata/format"
)

// sites knows how course sites put a student's name into that of a file.
type sites struct {
	patterns []*regexp.Regexp // each captures the student, then the file's own name if there is one
	canvas   *regexp.Regexp   // the one of them that other names can match by chance
	receipt  *regexp.Regexp   // Blackboard's note on an attempt
	repeat   *regexp.Regexp   // what a second upload or download adds to a name
}

func newSites() sites {
	const attempt = `^.+_([^_]+)_attempt_\d{4}(?:-\d\d){5}`
	canvas := regexp.MustCompile(`^(.+?_\d{3,})_\d{3,}_(.+)$`)
	return sites{
		patterns: []*regexp.Regexp{
			regexp.MustCompile(`^(.+_\d+)_assignsubmission_file_?(.*)$`), // Moodle
			regexp.MustCompile(attempt + `_(.+)$`),                       // Blackboard
			canvas,
		},
		canvas:  canvas,
		receipt: regexp.MustCompile(attempt + `\.txt$`),
		repeat:  regexp.MustCompile(`(-\d+| ?\(\d+\))$`),
	}
}

// split turns a name that a site made into a student's folder and a file in it.
func (s sites) split(name string) []string {
	for _, p := range s.patterns {
		if m := p.FindStringSubmatch(name); m != nil {
			m[1] = strings.Replace(m[1], "_LATE_", "_", 1)
			return slices.DeleteFunc(m[1:], func(part string) bool { return part == "" })
		}
	}
	return []string{name}
}

// mistakenForCanvas reports whether names that look like Canvas's would give one
// student two files of one name. Then they are of another kind, such as
// cs_301_1001_even.jff, in which the second number tells the students apart.
func (s sites) mistakenForCanvas(files []*File) bool {
	seen := map[string]string{}
	for _, f := range files {
		if slices.ContainsFunc(f.path, s.canvas.MatchString) {
			place, whole := path.Join(path.Join(f.folder...), f.Name), path.Join(f.path...)
			if other, ok := seen[place]; ok && other != whole {
				return true
			}
			seen[place] = whole
		}
	}
	return false
}

// locate gives a file its folder and its name, from its path.
func (s sites) locate(f *File) {
	f.folder = nil
	for _, part := range f.path {
		f.folder = append(f.folder, s.split(part)...)
	}
	if last := len(f.folder) - 1; last >= 0 {
		f.folder, f.Name = f.folder[:last], f.folder[last]
	}
}

// answers returns the variable that a file is named after, and what stands
// before that in its name: "student-01_even.jff" answers even for student-01.
func (s sites) answers(f *File, variables map[string]string) (variable, owner string) {
	whole := stem(f.Name)
	for _, name := range []string{whole, s.repeat.ReplaceAllString(whole, "")} {
		for at := range len(name) {
			if at > 0 && !strings.ContainsRune("_- .", rune(name[at-1])) {
				continue
			}
			if variable, ok := variables[fold(name[at:])]; ok {
				return variable, strings.TrimRight(name[:at], "_- .")
			}
		}
	}
	return "", ""
}

// fold makes evenAs, even_as and Even-As one name.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("_- ", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// stem drops the extension, and the one before it in even.jff.txt, which is what
// a browser or a hidden extension makes of even.jff.
func stem(name string) string {
	name = strings.TrimSuffix(name, path.Ext(name))
	if _, ok := format.Of(name); ok {
		return strings.TrimSuffix(name, path.Ext(name))
	}
	return strings.TrimSuffix(name, ".ipynb")
}

// shared returns how many leading parts all the paths have in common.
func shared(paths [][]string) int {
	n := len(paths[0])
	for _, p := range paths {
		n = min(n, len(p))
		for n > 0 && !slices.Equal(p[:n], paths[0][:n]) {
			n--
		}
	}
	return n
}

// assignNames names each submission by its path, less the prefix that all share, and
// its student by the shortest prefix of that name that no other submission has.
func assignNames(all []*Submission) {
	var dirs, folders [][]string
	for _, s := range all {
		dirs, folders = append(dirs, s.path[:max(0, len(s.path)-1)]), append(folders, s.place[:max(0, len(s.place)-1)])
	}
	dirTop, folderTop := shared(dirs), shared(folders)
	if len(all) == 1 && all[0].found { // its folder is all that tells whose it is
		dirTop, folderTop = max(0, dirTop-1), max(0, folderTop-1)
	}
	starts := map[string]int{}
	for _, s := range all {
		for n := folderTop + 1; n <= len(s.place); n++ {
			starts[path.Join(s.place[folderTop:n]...)]++
		}
	}
	names, students := map[string]bool{}, map[string]bool{}
	for _, s := range all {
		n := min(folderTop+1, len(s.place))
		for n < len(s.place) && starts[path.Join(s.place[folderTop:n]...)] > 1 {
			n++
		}
		student := strings.ReplaceAll(path.Join(s.place[folderTop:n]...)+"/", ".zip/", "/")
		s.Student = unique(strings.TrimSuffix(student, "/"), students)
		s.Name = unique(path.Join(s.path[dirTop:]...), names)
	}
}

func unique(name string, taken map[string]bool) string {
	free := name
	for n := 2; taken[free]; n++ {
		free = fmt.Sprintf("%s (%d)", name, n)
	}
	taken[free] = true
	return free
}
