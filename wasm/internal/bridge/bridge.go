// Package bridge holds the operations that the page can ask of Go, with JSON in and out. It does not
// touch syscall/js, so it is tested natively. Each file registers the operations of one feature.
package bridge

import (
	"context"
	"encoding/json"
	"fmt"
	"time"
)

// patience ends an operation that nobody stops. The page cancels sooner by replacing the worker.
const patience = 10 * time.Minute

// call is what an operation knows of its caller.
type call struct {
	ctx  context.Context
	send func([]byte)
}

// report hands the page a value before the reply.
func (c call) report(update any) {
	if data, err := json.Marshal(update); err == nil {
		c.send(data)
	}
}

// within returns a context that ends after limit, for one phase of an operation.
func (c call) within(limit time.Duration) (context.Context, context.CancelFunc) {
	return context.WithTimeout(c.ctx, limit)
}

var operations = map[string]func(call, []byte) (any, error){}

func register[Request, Reply any](op string, handle func(call, Request) (Reply, error)) {
	operations[op] = func(c call, data []byte) (any, error) {
		var request Request
		if err := json.Unmarshal(data, &request); err != nil {
			return nil, fmt.Errorf("the request cannot be read: %w", err)
		}
		return handle(c, request)
	}
}

// Call runs an operation. A panic becomes an error, so that the worker lives on.
func Call(op string, request []byte, progress func([]byte)) (reply []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s met a defect in Terrace (%v); your graph is unchanged", op, cause)
		}
	}()
	handle, known := operations[op]
	if !known {
		return nil, fmt.Errorf("there is no operation %q", op)
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	result, err := handle(call{ctx, progress}, request)
	if err != nil {
		return nil, err
	}
	return json.Marshal(result)
}
