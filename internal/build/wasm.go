package build

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
)

// engine is the Go half of the page.
type engine struct {
	gzipped []byte
	// runtime is wasm_exec.js, which only fits modules from the toolchain that it came with.
	runtime []byte
}

// inlined lists the packages that every edit runs through. The others are compiled without
// inlining, which makes the download a tenth smaller.
var inlined = []string{
	"runtime", "internal/...", "sync/...", "math", "math/bits", "cmp", "slices", "strings", "bytes", "strconv", "unicode/utf8",
	"reflect", "encoding/json", "terrace/internal/model", "terrace/internal/verify", "terrace/solver/internal/cdcl",
	"terrace/solver/internal/exact", "terrace/render/internal/layout",
}

func (p Project) compileEngine(gzipLevel int) (engine, error) {
	scratch, err := os.MkdirTemp("", "terrace-wasm")
	if err != nil {
		return engine{}, err
	}
	defer os.RemoveAll(scratch)
	target := filepath.Join(scratch, "terrace.wasm")
	// Without the commit stamped in, an unchanged engine keeps its name and stays in browsers' caches.
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", target, "-gcflags=all=-l"}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+pattern+"=")
	}
	compile := p.command(".", "go", append(args, "./wasm")...)
	if _, err := output(forWasm(compile)); err != nil {
		return engine{}, err
	}
	module, err := os.ReadFile(target)
	if err != nil {
		return engine{}, err
	}
	gzipped, err := compress(module, gzipLevel)
	if err != nil {
		return engine{}, err
	}
	goroot, err := output(p.command(".", "go", "env", "GOROOT"))
	if err != nil {
		return engine{}, err
	}
	runtime, err := os.ReadFile(filepath.Join(goroot, "lib", "wasm", "wasm_exec.js"))
	return engine{gzipped, runtime}, err
}

func compress(data []byte, level int) ([]byte, error) {
	var packed bytes.Buffer
	writer, err := gzip.NewWriterLevel(&packed, level)
	if err != nil {
		return nil, err
	}
	if _, err := writer.Write(data); err != nil {
		return nil, err
	}
	err = writer.Close()
	return packed.Bytes(), err
}
