package class_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/classroom/site"
)

func notebookText(cells ...string) string {
	data, _ := classtest.Notebook(cells...).Marshal()
	return string(data)
}

// filesOf turns "a.jff|b.txt=text" into paths and contents. Unless it is given,
// each file's content is its own, and a notebook's defines q1 from mine.jff.
func filesOf(list string) (entries []string) {
	for item := range strings.SplitSeq(list, "|") {
		name, content, given := strings.Cut(item, "=")
		switch notebook := strings.Contains(name, ".ipynb"); {
		case notebook && given:
			content = notebookText(content)
		case notebook:
			content = notebookText(fmt.Sprintf("q1 := format.MustRead(\"mine.jff\") // %q", name))
		case strings.HasSuffix(name, ".pdf"):
			content = "%PDF-1.4\n\x00"
		case !given:
			content = fmt.Sprintf(" a\n-> *p%x -\n", name)
		}
		entries = append(entries, name, content)
	}
	return entries
}

func planOf(t *testing.T, tasks string, r class.Request) string {
	t.Helper()
	a := &assignment.Assignment{}
	for name := range strings.FieldsSeq(tasks) {
		a.Tasks = append(a.Tasks, assignment.Task{Task: grade.Task{Name: name}, Variable: name})
	}
	r.Reference = "class/master.ipynb"
	p, err := (&class.Grader{Assignment: a}).Collect(r)
	if err != nil {
		return err.Error()
	}
	defer p.Close()
	var lines []string
	for _, s := range p.Submissions {
		line := s.Student.Name + ":"
		for _, variable := range slices.Sorted(maps.Keys(s.Sources)) {
			line += fmt.Sprintf(" %s=%s", variable, s.Sources[variable][0].Own)
		}
		for _, f := range s.Files {
			if f.Use == "" {
				t.Errorf("nothing is said of %s", f.Path)
			} else if strings.HasPrefix(f.Use, "read by") {
				line += " +" + f.Own
			}
		}
		if s.InDoubt() {
			line += " ?"
		}
		lines = append(lines, line)
	}
	for _, f := range p.Unowned {
		lines = append(lines, "whose "+f.Path)
	}
	for _, d := range p.Matching.Doubts {
		lines = append(lines, "or several, "+d.Student.Name)
	}
	return strings.Join(lines, "; ")
}

// Each layout is read as a folder, as a zip, and as a zip of that folder.
func TestLayouts(t *testing.T) {
	const day1, day2 = "_attempt_2026-10-01-10-00-00", "_attempt_2026-10-02-10-00-00"
	for _, c := range []struct{ name, tasks, files, want string }{
		{"flat", "q1", "s1.ipynb|s2.ipynb.json|s3.pdf|README.md", "s1: q1=s1.ipynb; s2: q1=s2.ipynb.json; s3: ?"},
		{"litter", "q1", "s1.ipynb|s2.ipynb|__MACOSX/._s1.ipynb|.DS_Store|.ipynb_checkpoints/s1-checkpoint.ipynb|Thumbs.db", "s1: q1=s1.ipynb; s2: q1=s2.ipynb"},
		{"folders", "q1 q2", "s1/week1/hw.ipynb|s1/essay.pdf|s2/hw.ipynb|s2/mine.jff|s2/q2.jff|s2/draft.jff",
			"s1: q1=week1/hw.ipynb q2=week1/hw.ipynb; s2: q1=hw.ipynb q2=q2.jff +mine.jff"},
		{"strays among folders", "q1 q2", "s1/q1.jff|s2/q1.jff|q2.jff|syllabus.pdf|hw.ipynb", "s1: q1=q1.jff; s2: q1=q1.jff; whose hw.ipynb; whose q2.jff; whose syllabus.pdf"},
		{"a class of one", "q1 q2", "s1/q1.jff|s1/q2.jff", "s1: q1=q1.jff q2=q2.jff"},
		{"sections", "q1", "a/s1.ipynb|a/s2.ipynb|b/s3/hw.ipynb|b/s4/hw.ipynb", "a/s1: q1=s1.ipynb; a/s2: q1=s2.ipynb; b/s3: q1=hw.ipynb; b/s4: q1=hw.ipynb"},
		{"sections named as work", "q1", "lab1/s1.ipynb|lab1/s2.ipynb|lab2/s3.ipynb|lab2/s4.ipynb", "lab1/s1: q1=s1.ipynb; lab1/s2: q1=s2.ipynb; lab2/s3: q1=s3.ipynb; lab2/s4: q1=s4.ipynb"},
		{"students named as spare", "q1 q2", "test1/q1.jff|test2/q2.jff", "test1: q1=q1.jff; test2: q2=q2.jff"},
		{"no section", "q1", "s1/hw.ipynb|s2/alpha.ipynb|s2/beta.ipynb", "s1: q1=hw.ipynb; s2: q1=beta.ipynb ?"},
		{"one task", "q1", "s1.jff|s2.txt|s3/answer.csv|s3/photo.pdf|s4", "s1: q1=s1.jff; s2: q1=s2.txt; s3: q1=answer.csv; s4: q1=s4"},
		{"named after tasks", "even notEven", "s1/Even.jff|s1/not_even (1).txt|s2-even.jff|s2-notEven.jff|s3/task1.jff|even_s4.jff",
			"s1: even=Even.jff notEven=not_even (1).txt; s2: even=even.jff notEven=notEven.jff; s3: ?; s4: even=even_s4.jff"},
		{"a notebook and files of one name", "q1 q2", "s1_hw.ipynb|s1_q2.jff|s1_mine.jff|s2_q1.jff", "s1_hw: q1=s1_hw.ipynb q2=q2.jff +mine.jff; s2: q1=q1.jff"},
		{"classmates' files stay out", "q1", "s1.ipynb|mine.jff|s2.jff", "mine: q1=mine.jff; s1: q1=s1.ipynb; s2: q1=s2.jff"},
		{"initials are no course", "q1 q2", "ps_lee_q1.jff|cs_lee_q2.jff", "cs_lee: q2=q2.jff; ps_lee: q1=q1.jff"},
		{"two extensions", "q1 q2", "s1/q1.jff.jff|s1/q2.jff.txt|s2/q1", "s1: q1=q1.jff.jff q2=q2.jff.txt; s2: q1=q1"},
		{"notes beside answers", "q1 q2", "s1/q1.csv=input,result\naa,Accept|s1/q1.jff|s2/q1.jff|s2/q2.pdf", "s1: q1=q1.jff; s2: q1=q1.jff ?"},
		{"two files for a task", "q1 q2", "s1/q1.jff|s1/q1 (1).jff|s2/q1.jff|s2/old/q1.jff|s3/q1.jff=x|s3/q1 copy.jff=x|s4/q1_q2.jff",
			"s1: q1=q1.jff ?; s2: q1=q1.jff; s3: q1=q1.jff; s4: q2=q1_q2.jff ?"},
		{"a folder for each task", "q1 q2", "s1/q1/answer.jff|s1/q2/answer.jff|s2/hw1q2.jff|s3/q1b.jff", "s1: q1=q1/answer.jff q2=q2/answer.jff; s2: q2=hw1q2.jff; s3: ?"},
		{"two notebooks", "q1 q2", "s1/hw.ipynb=// blank|s1/hw-Copy1.ipynb|s2/hw.ipynb|s2/scratch.ipynb|s3/one.ipynb|s3/two.ipynb=q2 := 1",
			"s1: q1=hw-Copy1.ipynb q2=hw-Copy1.ipynb; s2: q1=hw.ipynb q2=hw.ipynb; s3: q1=one.ipynb q2=two.ipynb"},
		{"an empty table", "q1", "s1/hw.ipynb=%%machine q1\n// to do|s1/q1.jff|s2/q1.jff", "s1: q1=q1.jff; s2: q1=q1.jff"},
		{"a class by task", "q1 q2", "q1/s1.jff|q1/s2.jff|q2/s1.jff", "s1: q1=q1/s1.jff q2=q2/s1.jff; s2: q1=q1/s2.jff"},
		{"short numbers after tasks", "q1 q2", "q1_1.jff|q2_2.jff", "1: q1=q1_1.jff; 2: q2=q2_2.jff"},
		{"a term", "q1 q2", "Fall_25_1001_q1.jff|Fall_25_1002_q2.jff", "Fall_25_1001: q1=q1.jff; Fall_25_1002: q2=q2.jff"},
		{"dates after tasks", "q1 q2", "s1/q1_10_01_26.jff|s1/q2_10_02_26.jff|s2/q1.jff", "s1: q1=q1_10_01_26.jff q2=q2_10_02_26.jff; s2: q1=q1.jff"},
		{"answers with descriptions", "q1 q2", "s1/q1_even.jff|s1/q2_ends.jff|s2/q1_even.jff|s2/q2_ends.jff", "s1: q1=q1_even.jff q2=q2_ends.jff; s2: q1=q1_even.jff q2=q2_ends.jff"},
		{"lettered parts", "q1 q2", "s1/part_a/q1.jff|s1/part_b/q2.jff|s2/partA/q1.jff|s2/partB/q2.jff", "s1: q1=part_a/q1.jff q2=part_b/q2.jff; s2: q1=partA/q1.jff q2=partB/q2.jff"},
		{"a section of one", "q1", "a/s1.jff|a/s2.jff|b/s3.jff", "a/s1: q1=s1.jff; a/s2: q1=s2.jff; b: q1=s3.jff"},
		{"late work in a folder", "q1", "s1.jff|late/s2.jff|late/s3.jff", "late/s2: q1=s2.jff; late/s3: q1=s3.jff; s1: q1=s1.jff"},
		{"a folder that holds its own name", "q1", "s1/s1.jff|s1/other.jff|s2/s2.jff|s2/other.jff", "s1: q1=s1.jff ?; s2: q1=s2.jff ?"},
		{"a course before the task", "q1 q2", "cs301_q1_ann.jff|cs301_q2_bob.jff", "ann: q1=cs301_q1_ann.jff; bob: q2=cs301_q2_bob.jff"},
		{"a copy's name", "q1", "s1 (1).jff|s2.jff|s2 (1).jff", "s1 (1): q1=s1 (1).jff; s2: q1=s2.jff ?"},
		{"an archive", "q1 q2", "s1/hw.rar|s2/q1.jff", "s1: ?; s2: q1=q1.jff"},

		{"Canvas", "q1 q2", "s1_1001_5001_hw-2.ipynb|s1_1001_5002_mine-1.jff|s2_LATE_7_5003_q1-1.jff|s2_LATE_7_5004_q2 (1)-1.jff|s3_9_text.html|stray.jff",
			"s1_1001: q1=hw-2.ipynb q2=hw-2.ipynb +mine-1.jff; s2_7: q1=q1-1.jff q2=q2 (1)-1.jff; s3_9: ?; whose stray.jff"},
		{"Canvas's newest", "q1 q2", "s1_1_999_q1.jff|s1_1_1000_q1-1.jff|s2_2_5_hw.ipynb=q1, q2 := 1, 2|s2_2_6_hw-1.ipynb|s3_3_7_q1.jff|s3_3_8_hw.zip=torn",
			"s1_1: q1=q1-1.jff; s2_2: q1=hw-1.ipynb q2=hw-1.ipynb; s3_3: q1=q1.jff ?"},
		{"Canvas's suffix", "q1 q11 q1_1", "a_1_1_q1-1.jff|a_1_2_q11-1.jff|a_1_3_q1_1-1.jff|b_2_4_q1_1.jff|c_3_5_q1-1.jff|d_4_6_q1-2.jff",
			"a_1: q1=q1-1.jff q11=q11-1.jff q1_1=q1_1-1.jff; b_2: q1_1=q1_1.jff; c_3: q1=q1-1.jff ?; d_4: q1=q1-2.jff"},
		{"no suffix elsewhere", "q1 q11 q1_1", "a/q1-1.jff|b/q11.jff", "a: q1_1=q1-1.jff; b: q11=q11.jff"},
		{"Canvas's groups and codes", "q1 q2", "team_3_1008_51_q1.jff|team_3_1008_52_q2.jff|LATE_anon_Qw7Lm_53_q1.jff", "anon_Qw7Lm: q1=q1.jff; team_3_1008: q1=q1.jff q2=q2.jff"},
		{"Canvas with one student", "q1 q2", "lee_1001_50001_q1.jff|lee_1001_50002_q2.jff", "lee_1001: q1=q1.jff q2=q2.jff; or several, lee_1001"},
		{"Canvas with one student's duplicates", "q1 q2", "lee_LATE_1_5_q1.jff|lee_LATE_1_6_q2.jff|lee_LATE_1_7_q1.jff|lee_LATE_1_8_q2.jff", "lee_1: q1=q1.jff q2=q2.jff"},
		{"Canvas or a course", "q1 q2", "lee_1_5_q1.jff|lee_1_6_q2.jff|lee_1_7_q1.jff|lee_1_8_q2.jff", "lee_1: q1=q1.jff q2=q2.jff; or several, lee_1"},
		{"Canvas with namesakes alone", "q1", "lee_1_5_q1.jff|lee_2_6_q1.jff", "lee_1: q1=q1.jff; lee_2: q1=q1.jff"},
		{"Canvas with a zip unpacked", "q1 q2", "lee_1_5_hw.zip=torn|lee_1_5_hw/q1.jff|lee_1_5_hw/q2.jff|lee_2_6_q1.jff", "lee_1: q1=hw/q1.jff q2=hw/q2.jff; lee_2: q1=q1.jff"},
		{"Canvas among strays", "q1", "s1_1001_50001_q1.jff|notes.txt=to do|marks.csv=a,b|hw.ipynb|q1.jff", "s1_1001: q1=q1.jff; whose hw.ipynb; whose marks.csv; whose notes.txt; whose q1.jff"},
		{"Canvas outnumbered", "q1", "s1_1001_50001_q1.jff|s2.jff|s3.jff", "s1_1001: q1=q1.jff; s2: q1=s2.jff; s3: q1=s3.jff"},
		{"Blackboard outnumbered", "q1 q2", "T_s1" + day1 + "_q1.jff|T_s1" + day2 + "_q2.jff|s2/q1.jff|s3/q1.jff|s4/q1.jff", "s1: q2=q2.jff; s2: q1=q1.jff; s3: q1=q1.jff; s4: q1=q1.jff"},
		{"a side file's spaces", "q1", `s1_1_1_hw.ipynb=q1 := format.MustRead("my dfa.jff")|s1_1_2_my_dfa.jff|s2_2_3_q1.jff`, "s1_1: q1=hw.ipynb +my_dfa.jff; s2_2: q1=q1.jff"},
		{"side files of one name", "q1 q2", `s1_1_1_hw.ipynb=q1, q2 := format.MustRead("a/m.jff"), format.MustRead("b/m.jff")|s1_1_2_m.jff|s1_1_3_m-1.jff|s2_2_4_q1.jff`,
			"s1_1: q1=hw.ipynb q2=hw.ipynb +m-1.jff ?; s2_2: q1=q1.jff"},
		{"courses are not Canvas", "q1 q2", "algo_301_1001_q1.jff|algo_301_1001_q2.jff|algo_301_1002_q1.jff|algo_302_1003_q2.jff",
			"algo_301_1001: q1=q1.jff q2=q2.jff; algo_301_1002: q1=q1.jff; algo_302_1003: q2=q2.jff"},
		{"not Canvas", "q1 q2", "algo_301_1001_q1.jff|algo_301_1002_q1.jff|algo_301_1002_q2.jff", "algo_301_1001: q1=q1.jff; algo_301_1002: q1=q1.jff q2=q2.jff"},
		{"a year", "q1 q2", "hw_2026_1001_q1.jff|hw_2026_1002_q2.jff", "hw_2026_1001: q1=q1.jff; hw_2026_1002: q2=q2.jff"},
		{"one student's names are no site", "q1 q2", "s1/x_1_2_q1.jff|s1/x_1_3_q2.jff|s2/q1.jff", "s1: q1=x_1_2_q1.jff q2=x_1_3_q2.jff; s2: q1=q1.jff"},

		{"Moodle", "q1", "Aa_71_assignsubmission_file_/a.jff|Aa_71_assignsubmission_onlinetext/onlinetext.html|Aa_72_assignsubmission_file_a.jff|Default group_assignsubmission_file/a.jff",
			"Aa_71: q1=a.jff; Aa_72: q1=a.jff; Default group: q1=a.jff"},
		{"Blackboard", "q1 q2", "HW_1_a_lee" + day1 + "_q2.jff|HW_1_a_lee" + day2 + "_q1.jff|HW_1_a_kim" + day1 + "_q1.jff|HW_1_a_kim" + day2 + ".txt",
			"a_kim: ?; a_lee: q1=q1.jff"},
		{"Blackboard's receipt", "q1 q2", "T_x_mary_jo" + day1 + "_7131.jff|T_x_mary_jo" + day1 + ".txt=Name: Mary Jo (mary_jo)\n\nFiles:\n\tOriginal filename: q1.jff\n\tFilename: T_x_mary_jo" + day1 + "_7131.jff\n",
			"mary_jo: q1=q1.jff"},
		{"Blackboard's users end in _", "q1", "T_a_" + day1 + "_q1.jff|T_b_" + day1 + "_q1.jff", "a_: q1=q1.jff; b_: q1=q1.jff"},
		{"Blackboard in Dutch", "q1", "T_s1_poging_2026-10-01-10-00-00.txt|T_s1_poging_2026-10-01-10-00-00_a.jff", "s1: q1=a.jff"},
		{"Brightspace", "q1 q2", "1-7 - A - B - Oct 1, 2026 900 AM/q1 a.jff|1-7 - A - B - Oct 1, 2026 1022 AM - q1 - b.jff|1-7 - A - B - Sep 30, 2026 1100 PM/q2.jff|2-7 - C- 2026-10-01 0900/q1.jff|index.html",
			"A - B_1: q1=q1 - b.jff q2=q2.jff; C_2: q1=q1.jff"},
		{"Brightspace's changed name", "q1 q2", "1-7 - A B - Oct 1, 2026 900 AM/q1.jff|1-7 - A C - Oct 2, 2026 900 AM/q2.jff", "A B_1: q1=q1.jff q2=q2.jff"},
		{"a later upload for no task", "q1 q2", "1-7 - A - Oct 1, 2026 900 AM/q1.jff|1-7 - A - Oct 1, 2026 900 AM/q2.jff|1-7 - A - Oct 2, 2026 900 AM/fixed.jff", "A_1: q1=q1.jff q2=q2.jff ?"},
		{"a version after a number", "q1 q2", "a_1_1_q1.jff|a_1_2_q1v2.jff|a_1_3_q2final.jff|a_1_4_extra.jff|b_2_5_q1.jff|b_2_5_q2.jff", "a_1: q1=q1v2.jff q2=q2final.jff; b_2: q1=q1.jff q2=q2.jff"},
		{"Brightspace out of order", "q1", "1-7 - A - 01-02-2026 0900/q1.jff|1-7 - A - 02-01-2026 0900/q1.jff", "A_1: q1=q1.jff ?"},
		{"Gradescope", "q1", "submission_1/a.jff|submission_2/a.jff|submission_3/a.jff|submission_metadata.yml=submission_1:\n  :submitters:\n  - :name: Aa\n    :sid: 007\n  - :name: 'O''B'\n    :email: b@x\n  :created_at: 2026-10-01 10:00:00.123456000 Z\nsubmission_2:\n  :submitters:\n  - :name: Cc\n",
			"Aa_007 & O'B_b@x: q1=a.jff; Cc: q1=a.jff; submission_3: q1=a.jff"},
		{"GitHub Classroom", "q1 q2", "hw-1-aa/.git/HEAD|hw-1-aa/q1.jff|hw-1-aa/examples/q1.jff|hw-1-bb/.git/HEAD|hw-1-bb/README.md|cs1-hw-1/.git/HEAD|cs1-hw-1/q1.jff",
			"hw-1-aa: q1=q1.jff; hw-1-bb:"},
		{"two downloads", "q1 q2", "a/s1_1_1_q1.jff|a/s2_2_2_q1.jff|b/s1_1_3_q2.jff|b/s3_3_4_q1.jff", "s1_1: q1=q1.jff q2=q2.jff; s2_2: q1=q1.jff; s3_3: q1=q1.jff"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			entries := filesOf(c.files)
			wrapped := slices.Clone(entries)
			for i := 0; i < len(wrapped); i += 2 {
				wrapped[i] = "all/" + wrapped[i]
			}
			classtest.WriteFiles(t, "class", append(entries, "master.ipynb", notebookText())...)
			classtest.WriteFiles(t, ".", "class.zip", classtest.Zip(entries...), "wrapped.zip", classtest.Zip(wrapped...))
			for _, path := range []string{"class", "class.zip", "wrapped.zip"} {
				if got := planOf(t, c.tasks, class.Request{Paths: []string{path}}); strings.ReplaceAll(got, "whose all/", "whose ") != c.want {
					t.Errorf("%s:\n got %s\nwant %s", path, got, c.want)
				}
			}
		})
	}
}

func TestArgumentsAndFlags(t *testing.T) {
	t.Chdir(t.TempDir())
	classtest.WriteFiles(t, ".", filesOf("s1/hw.ipynb|s1/mine.jff|s2/q1.jff|s2/q2.jff|s3/a.jff|late/zz_q1.jff|"+
		"m1/A_1_assignsubmission_file/q1.jff|m1/B_2_assignsubmission_file/q1.jff|m2/A_1_assignsubmission_file/q2.jff|year/hw_2026_1_q1.jff|year/hw_2026_2_q2.jff")...)
	for _, name := range []string{"cs_1_2_a.zip", "cs_1_3_b.zip"} {
		classtest.WriteFiles(t, ".", name, classtest.Zip(filesOf(fmt.Sprintf("x%c_1_1_q1.jff|y%[1]c_2_2_q1.jff", name[7]))...))
	}
	for _, c := range []struct {
		paths string
		r     class.Request
		want  string
	}{
		{"s1", class.Request{}, "s1: q1=hw.ipynb q2=hw.ipynb +mine.jff"},
		{"s2", class.Request{}, "s2: q1=q1.jff q2=q2.jff"},
		{"s1/hw.ipynb", class.Request{}, "hw: q1=hw.ipynb q2=hw.ipynb"},
		{"s2/q1.jff s2/q2.jff", class.Request{}, "s2: q1=q1.jff q2=q2.jff"},
		{"s2/q1.jff", class.Request{}, "q1: q1=q1.jff"},
		{"s1 s2", class.Request{}, "s1: q1=hw.ipynb q2=hw.ipynb +mine.jff; s2: q1=q1.jff q2=q2.jff"},
		{"m1/A_1_assignsubmission_file", class.Request{}, "A_1: q1=q1.jff"},
		{"m1/A_1_assignsubmission_file m1/B_2_assignsubmission_file", class.Request{}, "A_1: q1=q1.jff; B_2: q1=q1.jff"},
		{"m1 m2", class.Request{}, "A_1: q2=q2.jff; B_2: q1=q1.jff"},
		{"m1 late", class.Request{}, "A_1: q1=q1.jff; B_2: q1=q1.jff; late: q1=zz_q1.jff"},
		{"cs_1_2_a.zip cs_1_3_b.zip", class.Request{}, "xa_1: q1=q1.jff; xb_1: q1=q1.jff; ya_2: q1=q1.jff; yb_2: q1=q1.jff"},
		{"year", class.Request{Site: site.Canvas}, "hw_2026: q1=q1.jff q2=q2.jff"},
		{"m1", class.Request{Site: site.Canvas}, "nothing here is named as Canvas names students' files; leave out --lms, or give --lms folders"},
		{"s2 s3", class.Request{Answers: []string{"s3/a.jff=q2"}}, "s2: q1=q1.jff q2=q2.jff; s3: q2=a.jff"},
		{"s2 s3", class.Request{Ignore: []string{"s3", "*/q2.jff"}}, "s2: q1=q1.jff"},
		{"m1 late", class.Request{Owners: []string{"late=B_2"}}, "A_1: q1=q1.jff; B_2: q1=zz_q1.jff"},
		{"s2 s3", class.Request{Ignore: []string{"s3/b.jff"}}, `--ignore takes a path as --dry-run shows it, and there is no "s3/b.jff"; did you mean "s3/a.jff"?`},
	} {
		if c.r.Paths = strings.Fields(c.paths); planOf(t, "q1 q2", c.r) != c.want {
			t.Errorf("%+v:\n got %s\nwant %s", c.r, planOf(t, "q1 q2", c.r), c.want)
		}
	}
}
