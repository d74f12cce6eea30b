package corridor_test

import (
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/corridor"
	"terrace/internal/model"
	"terrace/internal/testkit"
)

func route(t testkit.TB, p *model.Problem, cluster int) ([]corridor.Gap, int) {
	l, err := p.Layering()
	if err != nil {
		t.Fatalf("%v", err)
	}
	return corridor.Route(l, p.Sketch, cluster)
}

const crossWise = "a b | c d | e f; cluster C b e; sketch a=0 b=1 c=0 d=1 e=0 f=1; "

func TestAClusterGoesRoundWhatIsInItsWay(t *testing.T) {
	for edges, want := range map[string][2]float64{"a-c d-f": {0, 1}, "a-d": {1, 9}, "c-f": {-9, 0}} {
		gaps, blocker := route(t, testkit.Fixture(t, crossWise+edges), 0)
		if len(gaps) != 1 || [2]float64{max(-9, gaps[0].Lo), min(9, gaps[0].Hi)} != want || blocker != model.None {
			t.Errorf("with %s, the gaps are %v and the blocker is %d", edges, gaps, blocker)
		}
	}
}

func TestEdgesCanBlockTheWay(t *testing.T) {
	for _, edges := range []string{"a-c-f", "a-d c-f", "cluster D a d; c-f"} {
		if _, blocker := route(t, testkit.Fixture(t, crossWise+edges), 0); blocker == model.None {
			t.Errorf("%s leave a way", edges)
		}
	}
}

func TestAValidDrawingIsNeverBlocked(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in, d := testkit.Shape{Levels: 6, Width: 4, Features: model.Clusters}.PlantedDrawing(testkit.Seed(t))
		in.Sketch = d
		p := testkit.Compile(t, in)
		for c := range p.Clusters {
			if _, blocker := route(t, p, c); blocker != model.None {
				t.Fatalf("%s is blocked in\n%s", p.Clusters[c].ID, testkit.JSON(in))
			}
		}
	})
}
