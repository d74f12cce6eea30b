package build

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"os"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

const (
	indexName         = "index.html"
	serviceWorkerName = "service-worker.js"
	stylesMarker      = "<!--styles-->"
	scriptsMarker     = "<!--scripts-->"
)

// site holds files by their relative URL.
type site map[string][]byte

// add names a file after its content, so that a page can never load a file of another release.
func (s site) add(extension string, content []byte) string {
	name := "terrace-" + digest(content) + extension
	s[name] = content
	return name
}

func digest(content []byte) string {
	sum := sha256.Sum256(content)
	return fmt.Sprintf("%x", sum[:6])
}

// parts are what the hosted site and the one-file page share.
type parts struct {
	bundler
	template     string
	wasm         []byte
	workerSource string
}

func (b bundler) parts(e engine) (parts, error) {
	template, err := os.ReadFile(b.project.path(indexName))
	if err != nil {
		return parts{}, err
	}
	for _, marker := range []string{stylesMarker, scriptsMarker} {
		if strings.Count(string(template), marker) != 1 {
			return parts{}, fmt.Errorf("%s must hold %s exactly once", indexName, marker)
		}
	}
	worker, err := b.bundle("web/worker/main.ts", api.FormatIIFE, nil)
	return parts{b, string(template), e.gzipped, string(e.runtime) + "\n" + string(worker.script)}, err
}

func (p parts) page(wasmURL string, hosted bool) (bundle, error) {
	return p.bundle("web/main.ts", api.FormatESModule, map[string]constants{"terrace:assets": {
		"workerSource": p.workerSource,
		"wasmURL":      wasmURL,
		"wasmBytes":    len(p.wasm),
		"hosted":       hosted,
	}})
}

func (p parts) html(styles, scripts string) []byte {
	return []byte(strings.NewReplacer(stylesMarker, styles, scriptsMarker, scripts).Replace(p.template))
}

// hosted builds the site for a web server. Unless it is to work offline, its service worker only
// clears away whichever one came before it.
func (p parts) hosted(offline bool) (site, error) {
	files := site{}
	// Hosts unpack or relabel a ".gz", but leave a ".bin" alone.
	wasm := files.add(".bin", p.wasm)
	page, err := p.page(wasm, true)
	if err != nil {
		return nil, err
	}
	styles, script := files.add(".css", page.styles), files.add(".js", page.script)
	links := `<link rel="stylesheet" href="` + styles + `"><link rel="preload" as="fetch" crossorigin href="` + wasm + `">`
	files[indexName] = p.html(links, `<script type="module" src="`+script+`"></script>`)

	entry := "web/offline/retire.ts"
	if offline {
		entry = "web/offline/service-worker.ts"
	}
	serviceWorker, err := p.bundle(entry, api.FormatIIFE, map[string]constants{"terrace:release": {
		"release": digest(files[indexName]),
		"linked":  []string{styles, script},
		"fetched": []string{wasm},
	}})
	files[serviceWorkerName] = serviceWorker.script
	return files, err
}

// oneFile builds the page that needs no server.
func (p parts) oneFile() ([]byte, error) {
	page, err := p.page("data:application/octet-stream;base64,"+base64.StdEncoding.EncodeToString(p.wasm), false)
	if err != nil {
		return nil, err
	}
	// esbuild escapes closing tags, but "<!--" followed by "<script" also derails an HTML parser.
	script := strings.ReplaceAll(string(page.script), "<!--", `\x3C!--`)
	return p.html("<style>"+string(page.styles)+"</style>", `<script type="module">`+script+"</script>"), nil
}
