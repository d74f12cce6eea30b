package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"terrace/format"
	"terrace/internal/model"
)

func (b *bench) rivals() error {
	if err := b.cadical(b.nearest(880)); err != nil {
		return err
	}
	for _, size := range []int{175, 880} {
		if err := b.dot(b.nearest(size)); err != nil {
			return err
		}
	}
	return nil
}

func installed(program string) bool {
	_, err := exec.LookPath(program)
	if err != nil {
		fmt.Printf("not measured: %s is not installed\n", program)
	}
	return err == nil
}

func (b *bench) export(in *model.Instance, kind format.Kind) (file string, err error) {
	var text bytes.Buffer
	if _, err := format.Write(&text, in, kind); err != nil {
		return "", err
	}
	file = filepath.Join(b.scratch, "rival."+string(kind))
	return file, os.WriteFile(file, text.Bytes(), 0o644)
}

// fastest runs a program three times. SAT solvers answer through their exit status, so it is ignored.
func fastest(program string, args ...string) (millis float64, printed string) {
	for i := range 3 {
		start := time.Now()
		out, _ := exec.Command(program, args...).CombinedOutput()
		if took := time.Since(start).Seconds() * 1000; i == 0 || took < millis {
			millis, printed = took, string(out)
		}
	}
	return millis, printed
}

func (b *bench) cadical(s sample) error {
	if !installed("cadical") {
		return nil
	}
	cnf, err := b.export(s.instance, format.DIMACS)
	if err != nil {
		return err
	}
	ours, _, err := b.typical(s.file)
	if err != nil {
		return err
	}
	millis, printed := fastest("cadical", "-q", "-n", cnf)
	if want := map[string]string{"yes": "s SATISFIABLE", "no": "s UNSATISFIABLE"}[ours.Verdict]; strings.TrimSpace(printed) != want {
		return fmt.Errorf("on %s Terrace says %q and CaDiCaL %q", s.name, ours.outcome(), printed)
	}
	fmt.Printf("%s: Terrace %.1f ms, CaDiCaL %.0f ms, %.0f times as long\n", s.name, ours.Millis, millis, millis/ours.Millis)
	return nil
}

var dotCrossings = regexp.MustCompile(`mincross .*: (\d+) crossings`)

// dot gets the graph and its levels without the constraints, which it cannot express.
func (b *bench) dot(s sample) error {
	if !installed("dot") {
		return nil
	}
	plain := &model.Instance{Version: model.Version, Vertices: s.instance.Vertices, Edges: s.instance.Edges}
	source, err := b.export(plain, format.DOT)
	if err != nil {
		return err
	}
	file, err := b.write("rival", plain)
	if err != nil {
		return err
	}
	ours, _, err := b.typical(file)
	if err != nil {
		return err
	}
	millis, printed := fastest("dot", "-v", "-Tplain", "-o", os.DevNull, source)
	found := dotCrossings.FindStringSubmatch(printed)
	if found == nil {
		return fmt.Errorf("dot did not report its crossings:\n%s", printed)
	}
	fmt.Printf("%s without constraints: Terrace says %s in %.1f ms, dot leaves %s crossings in %.0f ms\n", s.name, ours.Verdict, ours.Millis, found[1], millis)
	return nil
}
