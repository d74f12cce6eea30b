package bridge

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"terrace/internal/model"
	"terrace/solver"
)

const learnFolder = "../../../web/learn"

// readLearningData refuses unknown keys, since the page would pass over a misspelt one.
func readLearningData(t *testing.T, path string, into any) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		t.Fatalf("%s: %v", path, err)
	}
}

// holdStatedVerdict reads a graph and holds its "expected" against the solver.
func holdStatedVerdict(t *testing.T, graph []string) (*model.Instance, *solver.Result) {
	t.Helper()
	in, err := readExample(call{}, exampleRequest{graph})
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Solve(t.Context(), in, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if result.Verdict != in.Expected {
		t.Errorf("it states %q, and the solver says %q", in.Expected, result.Verdict)
	}
	return in, result
}

func TestGalleryHasATrueYesAndNoOfEveryVariant(t *testing.T) {
	var sections []struct {
		Title    string
		Examples []struct {
			Title, Description string
			Graph              []string
		}
	}
	readLearningData(t, filepath.Join(learnFolder, "gallery.json"), &sections)
	shown := map[string]bool{}
	for _, section := range sections {
		for _, example := range section.Examples {
			t.Run(example.Title, func(t *testing.T) {
				in, result := holdStatedVerdict(t, example.Graph)
				shown[fmt.Sprint(result.Problem, ": ", result.Verdict)] = true
				picture, err := thumbnail(call{ctx: t.Context()}, exampleRequest{example.Graph})
				if err != nil {
					t.Fatal(err)
				}
				if picture.Verdict != in.Expected || !strings.Contains(picture.SVG, "<svg") || strings.Contains(picture.SVG, "<text") {
					t.Errorf("the thumbnail says %q and is %s", picture.Verdict, picture.SVG)
				}
			})
		}
	}
	for _, problem := range []string{
		"Level Planarity", "Radial Level Planarity", "Constrained Level Planarity", "Ordered Level Planarity",
		"Partial Level Planarity", "Radial Constrained Level Planarity", "Radial Partial Level Planarity",
		"Level Planarity with Fixed Edge Orders", "T-Level Planarity", "Clustered Level Planarity",
		"Interval Planarity", "Upward Planarity", "Interval Planarity with Bounded Width",
	} {
		for _, verdict := range []string{"yes", "no"} {
			if !shown[problem+": "+verdict] {
				t.Errorf("there is no %s for %s", verdict, problem)
			}
		}
	}
}

type lessonStep struct {
	Graph, Text, MayChange, Offer, Afterwards []string
	Task, Done                                string
	Conceal                                   bool
	Goal                                      struct {
		Untangled, Predict, Obstruction, Construction bool
		Verdict                                       model.Verdict
		Problem, Style, DrawnAs, Answer               string
		LeftOf, Selected, Choices                     []string
	}
	Facts map[string]any
}

// The browser tests carry out every task, and so meet the verdicts that a step states for afterwards.
func TestLessonsStateTheTruth(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(learnFolder, "lessons", "*.json"))
	if len(paths) < 10 {
		t.Fatalf("found only %d lessons", len(paths))
	}
	for _, path := range paths {
		var lesson struct {
			ID, Title, Summary string
			Steps              []lessonStep
			References         []string
		}
		readLearningData(t, path, &lesson)
		for i, step := range lesson.Steps {
			t.Run(fmt.Sprint(lesson.ID, "/", i+1), func(t *testing.T) { checkLessonStep(t, step) })
		}
	}
}

func checkLessonStep(t *testing.T, step lessonStep) {
	in, result := holdStatedVerdict(t, step.Graph)
	start, err := inspect(call{ctx: t.Context()}, instanceRequest{in})
	if err != nil {
		t.Fatal(err)
	}
	goal := step.Goal
	if goal.Untangled && (result.Verdict != solver.Yes || start.CrossingCount+len(start.Broken) == 0) {
		t.Error("there is nothing to untangle, or no way to")
	}
	if goal.Obstruction && result.Verdict != solver.No {
		t.Error("there is no obstruction to select")
	}
	if goal.Choices != nil && !slices.Contains(goal.Choices, goal.Answer) {
		t.Error("the answer is not among the choices")
	}
	about, err := solver.Describe(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	for name, stated := range step.Facts {
		measured := map[string]any{"height": about.Levels.Height, "width": about.Levels.Width,
			"proper": about.Levels.Proper, "vertexCover": about.VertexCover.Max}[name]
		if fmt.Sprint(measured) != fmt.Sprint(stated) {
			t.Errorf("it states that %s is %v, and it is %v", name, stated, measured)
		}
	}
}
