package build

import (
	"errors"
	"io/fs"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// miniature is a project with the smallest page that keeps the build's contract.
func miniature(t *testing.T) Project {
	p := Project{root: t.TempDir()}
	for name, content := range map[string]string{
		"index.html":                    "<head><!--styles--></head><body><!--scripts--></body>",
		"web/main.ts":                   `import "./a.css"; import * as a from "terrace:assets"; console.log(a, "<!--<script></script>");`,
		"web/a.css":                     "body { color: red }",
		"web/worker/main.ts":            `postMessage("ready");`,
		"web/offline/retire.ts":         `console.log("retire");`,
		"web/offline/service-worker.ts": `import * as r from "terrace:release"; console.log(r);`,
	} {
		write(t, p, name, content)
	}
	return p
}

func write(t *testing.T, p Project, name, content string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(p.path(name)), 0o755), os.WriteFile(p.path(name), []byte(content), 0o644)); err != nil {
		t.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func partsOf(p Project, wasm string) parts {
	return must(bundler{project: p, minify: true}.parts(engine{[]byte(wasm), []byte("// runtime")}))
}

func TestANameNeverMeansTwoContents(t *testing.T) {
	p := miniature(t)
	before, after := must(partsOf(p, "one").hosted(true)), must(partsOf(p, "two").hosted(true))
	for name, content := range after {
		fixedName := name == indexName || name == serviceWorkerName
		if old, kept := before[name]; kept && slices.Equal(old, content) == fixedName {
			t.Errorf("%s: a new engine must change the page and the service worker, and rename what else it changes", name)
		}
		if !fixedName && !strings.Contains(string(after[serviceWorkerName]), name) {
			t.Errorf("the service worker does not store %s", name)
		}
	}
}

func TestOneFileSurvivesMarkupInItsScript(t *testing.T) {
	page := string(must(partsOf(miniature(t), "wasm").oneFile()))
	for text, want := range map[string]int{"</script>": 1, "<!--": 0, "color:red": 1, "base64,d2FzbQ==": 1, "// runtime": 1} {
		if got := strings.Count(page, text); got != want {
			t.Errorf("%q appears %d times, want %d", text, got, want)
		}
	}
}

func TestServerRebuildsOnReload(t *testing.T) {
	p := miniature(t)
	server := &devServer{project: p, built: sourceStamps{engine: must(p.stamps()).engine}}
	expect := func(status int, text string) {
		t.Helper()
		response := httptest.NewRecorder()
		server.ServeHTTP(response, httptest.NewRequest("GET", "/", nil))
		if response.Code != status || !strings.Contains(response.Body.String(), text) {
			t.Fatalf("got %d %s, want %d with %q", response.Code, response.Body, status, text)
		}
	}
	expect(http.StatusOK, `<script type="module" src="terrace-`)
	write(t, p, "index.html", "broken")
	expect(http.StatusInternalServerError, stylesMarker)
	write(t, p, "index.html", "mended<!--styles--><!--scripts-->")
	expect(http.StatusOK, "mended")
}

func TestListenPassesATakenPort(t *testing.T) {
	taken := must(net.Listen("tcp", "127.0.0.1:0"))
	defer taken.Close()
	port := taken.Addr().(*net.TCPAddr).Port
	next := must(listenFrom(port))
	defer next.Close()
	if address := next.Addr().(*net.TCPAddr); address.Port <= port || !address.IP.IsLoopback() {
		t.Errorf("listening on %s, with %d taken", address, port)
	}
}

func TestGofmtFindsOurFilesOnly(t *testing.T) {
	p := miniature(t)
	write(t, p, "web/node_modules/a/a.go", "package   a")
	must(p.gofmt())
	write(t, p, "b/b.go", "package   b")
	if _, err := p.gofmt(); err == nil || !strings.Contains(err.Error(), "b.go") {
		t.Errorf("got %v, want a complaint about b.go", err)
	}
}

func TestAFailedCheckStopsNoOther(t *testing.T) {
	ran := false
	err := runChecks([]check{
		{"first", func() (string, error) { return "", fs.ErrInvalid }},
		{"second", func() (string, error) { ran = true; return "", nil }},
	})
	if !ran || err == nil || err.Error() != "failed: first" {
		t.Errorf("second ran: %v, error: %v", ran, err)
	}
}

func TestTotals(t *testing.T) {
	var shown strings.Builder
	got := followGoTests(strings.NewReader(`{"Action":"output","Test":"A","Output":"quiet "}
{"Action":"pass","Test":"A/sub"}
{"Action":"pass","Test":"A"}
{"Action":"output","Test":"B","Output":"wrong "}
{"Action":"fail","Test":"B"}
{"Action":"output","Test":"C","Output":"skipped "}
{"Action":"skip","Test":"C"}
{"Action":"output","Test":"D","Output":"hung"}
`), &shown)
	if got != (tally{1, 1, 1}) || shown.String() != "wrong skipped hung" {
		t.Errorf("got %+v and %q", got, shown.String())
	}
	if got := readTAP("ok 1\n# tests 6\n# pass 3\n# fail 1\n# cancelled 1\n# skipped 1\n"); got != (tally{3, 2, 1}) {
		t.Errorf("got %+v", got)
	}
	if _, err := (tally{}).judge(nil); err == nil {
		t.Error("a run without tests passed")
	}
}
