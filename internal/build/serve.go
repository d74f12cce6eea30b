package build

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

const (
	firstPort  = 8080
	portsToTry = 100
)

// Serve builds the page and serves it on loopback. Reloading the page picks up changed sources.
func (p Project) Serve() error {
	fmt.Println("Building Terrace…")
	server := &devServer{project: p}
	if err := server.refresh(); err != nil {
		return err
	}
	listener, err := listenFrom(firstPort)
	if err != nil {
		return err
	}
	fmt.Printf("Terrace is at http://%s/ (Ctrl+C stops it)\n", listener.Addr())
	return http.Serve(listener, server)
}

func listenFrom(port int) (listener net.Listener, err error) {
	for next := range portsToTry {
		if listener, err = net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port+next)); err == nil {
			return listener, nil
		}
	}
	return nil, fmt.Errorf("no free port from %d to %d: %w", port, port+portsToTry-1, err)
}

type devServer struct {
	project Project

	mutex  sync.Mutex
	built  sourceStamps
	engine engine
	files  site
}

// sourceStamps change whenever a source of the engine, or of the page, does.
type sourceStamps struct {
	engine, page string
}

func (p Project) stamps() (sourceStamps, error) {
	var engine, page []byte
	err := p.eachSource(func(path string, entry fs.DirEntry) error {
		info, err := entry.Info()
		if err != nil {
			return nil // An editor's temporary file that is already gone.
		}
		stamp := &engine
		if path == p.path(indexName) || strings.HasPrefix(path, p.path("web")+string(filepath.Separator)) {
			stamp = &page
		}
		*stamp = fmt.Appendln(*stamp, path, info.Size(), info.ModTime().UnixNano())
		return nil
	})
	return sourceStamps{digest(engine), digest(page)}, err
}

// refresh rebuilds what has changed.
func (s *devServer) refresh() error {
	now, err := s.project.stamps()
	if err != nil || now == s.built {
		return err
	}
	if now.engine != s.built.engine {
		compiled, err := s.project.compileEngine(gzip.BestSpeed)
		if err != nil {
			return err
		}
		s.engine, s.built = compiled, sourceStamps{engine: now.engine}
	}
	parts, err := bundler{project: s.project}.parts(s.engine)
	if err != nil {
		return err
	}
	files, err := parts.hosted(false)
	if err == nil {
		s.files, s.built = files, now
	}
	return err
}

func (s *devServer) file(name string) (content []byte, found bool, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if name == indexName {
		err = s.refresh()
	}
	content, found = s.files[name]
	return content, found, err
}

func (s *devServer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" {
		name = indexName
	}
	w.Header().Set("Cache-Control", "no-store")
	switch content, found, err := s.file(name); {
	case err != nil:
		http.Error(w, "Terrace does not build.\n\n"+err.Error(), http.StatusInternalServerError)
	case !found:
		http.NotFound(w, r)
	default:
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	}
}
