//go:build js && wasm

// Command wasm is Terrace's Go side in the browser. It gives the worker one function, terraceCall.
package main

import (
	"syscall/js"

	"terrace/wasm/internal/bridge"
)

func main() {
	js.Global().Set("terraceCall", js.FuncOf(func(_ js.Value, args []js.Value) any {
		op, request, progress := args[0].String(), args[1].String(), args[2]
		reply, err := bridge.Call(op, []byte(request), func(update []byte) { progress.Invoke(string(update)) })
		if err != nil {
			return map[string]any{"error": err.Error()}
		}
		return map[string]any{"reply": string(reply)}
	}))
	select {}
}
