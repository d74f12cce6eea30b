package build

import (
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
)

const oneFileName = "terrace.html"

// Dist replaces dist/ with the static site and the one-file page.
func (p Project) Dist() error {
	summary, err := p.writeDist()
	if err == nil {
		fmt.Println("Wrote dist/:", summary)
	}
	return err
}

func (p Project) writeDist() (summary string, err error) {
	engine, err := p.compileEngine(gzip.BestCompression)
	if err != nil {
		return "", err
	}
	parts, err := bundler{project: p, minify: true}.parts(engine)
	if err != nil {
		return "", err
	}
	files, err := parts.hosted(true)
	if err != nil {
		return "", err
	}
	download, err := files.gzippedSize()
	if err != nil {
		return "", err
	}
	if files[oneFileName], err = parts.oneFile(); err != nil {
		return "", err
	}
	summary = fmt.Sprintf("the site is %.2f MB gzipped, %s is %.2f MB",
		float64(download)/1e6, oneFileName, float64(len(files[oneFileName]))/1e6)
	return summary, files.replace(p.path("dist"))
}

func (s site) gzippedSize() (int, error) {
	total := 0
	for name, content := range s {
		// The engine is gzipped already, and hosts do not pack it again.
		if filepath.Ext(name) == ".bin" {
			total += len(content)
			continue
		}
		packed, err := compress(content, gzip.DefaultCompression)
		if err != nil {
			return 0, err
		}
		total += min(len(packed), len(content))
	}
	return total, nil
}

func (s site) replace(folder string) error {
	if err := os.RemoveAll(folder); err != nil {
		return err
	}
	if err := os.Mkdir(folder, 0o755); err != nil {
		return err
	}
	for name, content := range s {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
