package model

import (
	"context"
	"errors"
	"time"
)

// ErrOutOfTime ends a run whose deadline has passed or whose context was cancelled.
var ErrOutOfTime = errors.New("time ran out")

// workPerPoll keeps the clock, which is slow to read under WebAssembly, off the hot paths.
const workPerPoll = 1 << 13

// Run is what one computation knows of its caller: how long it may take, and who is watching.
// The zero Run has no deadline and no observer.
type Run struct {
	// Observer receives the steps of the run, if not nil.
	Observer Observer
	// Pulse is called whenever the clock is read, if not nil, with the work done so far.
	Pulse func(work int)

	ctx            context.Context
	deadline       time.Time
	work, nextPoll int
	spent          bool
}

// NewRun returns a run that ends with ctx. It polls the deadline itself, because under WebAssembly
// no timer fires while a loop is busy.
func NewRun(ctx context.Context) *Run {
	deadline, _ := ctx.Deadline()
	return &Run{ctx: ctx, deadline: deadline}
}

// Spend counts work, in rough inner-loop steps, and reports whether the run must stop.
// Every loop that can run for more than a few milliseconds calls it.
func (r *Run) Spend(work int) bool {
	if r.work += work; r.work >= r.nextPoll {
		r.poll()
	}
	return r.spent
}

func (r *Run) poll() {
	r.nextPoll = r.work + workPerPoll
	if r.ctx != nil && r.ctx.Err() != nil || !r.deadline.IsZero() && time.Now().After(r.deadline) {
		r.spent = true
	}
	if r.Pulse != nil {
		r.Pulse(r.work)
	}
}

// Err is ErrOutOfTime once Spend has said to stop.
func (r *Run) Err() error {
	if r.spent {
		return ErrOutOfTime
	}
	return nil
}

// Watched reports whether anybody wants steps. Build a Step only when it does.
func (r *Run) Watched() bool { return r.Observer != nil }

// Emit hands a step to the observer.
func (r *Run) Emit(step Step) {
	if r.Observer != nil && !r.Observer.Observe(step) {
		r.Observer = nil
	}
}
