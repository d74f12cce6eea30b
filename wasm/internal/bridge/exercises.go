package bridge

import (
	"time"

	"terrace/internal/exercise"
	"terrace/internal/model"
)

// exerciseTime bounds each wait of a student: for an exercise, a grade or a hint.
const exerciseTime = 20 * time.Second

func init() {
	register("exerciseVariants", func(call, struct{}) ([]exercise.Variant, error) { return exercise.Variants, nil })
	register("exercise", generateExercise)
	register("tangle", tangle)
	register("grade", grade)
	register("hints", hints)
}

func generateExercise(c call, spec exercise.Spec) (*model.Instance, error) {
	ctx, cancel := c.within(exerciseTime)
	defer cancel()
	return exercise.Generate(ctx, spec)
}

func tangle(c call, request instanceRequest) (*model.Instance, error) {
	ctx, cancel := c.within(exerciseTime)
	defer cancel()
	return exercise.Tangle(ctx, request.Instance)
}

type gradeRequest struct {
	Instance *model.Instance `json:"instance"`
	// Selection claims to be a part without a drawing. Without it, the answer is the sketch.
	Selection *struct {
		Vertices []string `json:"vertices"`
		Edges    []string `json:"edges"`
	} `json:"selection"`
}

func grade(c call, request gradeRequest) (exercise.Grade, error) {
	ctx, cancel := c.within(exerciseTime)
	defer cancel()
	if part := request.Selection; part != nil {
		return exercise.GradeSelection(ctx, request.Instance, part.Vertices, part.Edges)
	}
	return exercise.GradeDrawing(ctx, request.Instance)
}

type hintsRequest struct {
	Instance *model.Instance `json:"instance"`
	Kind     exercise.Kind   `json:"kind"`
}

func hints(c call, request hintsRequest) ([]exercise.Hint, error) {
	ctx, cancel := c.within(exerciseTime)
	defer cancel()
	return exercise.Hints(ctx, request.Instance, request.Kind)
}
