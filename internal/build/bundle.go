package build

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// bundle is one entry point of web/ with all that it imports.
type bundle struct {
	script, styles []byte
}

// constants are the exports of a virtual module. web/assets.d.ts declares them.
type constants map[string]any

// bundler turns TypeScript and CSS into what a browser loads.
type bundler struct {
	project Project
	minify  bool
}

// bundle compiles an entry point. It may import the modules, which exist only during the build.
func (b bundler) bundle(entry string, format api.Format, modules map[string]constants) (bundle, error) {
	result := api.Build(api.BuildOptions{
		AbsWorkingDir:     b.project.root,
		EntryPoints:       []string{b.project.path(entry)},
		Outdir:            "dist",
		Bundle:            true,
		Format:            format,
		Target:            api.ES2022,
		Charset:           api.CharsetUTF8,
		MinifyWhitespace:  b.minify,
		MinifyIdentifiers: b.minify,
		MinifySyntax:      b.minify,
		Loader:            map[string]api.Loader{".svg": api.LoaderDataURL, ".png": api.LoaderDataURL, ".woff2": api.LoaderDataURL},
		Plugins:           []api.Plugin{virtualModules(modules)},
	})
	if faults := slices.Concat(result.Errors, result.Warnings); len(faults) > 0 {
		return bundle{}, errors.New(strings.Join(api.FormatMessages(faults, api.FormatMessagesOptions{}), ""))
	}
	var compiled bundle
	for _, file := range result.OutputFiles {
		if filepath.Ext(file.Path) == ".css" {
			compiled.styles = file.Contents
		} else {
			compiled.script = file.Contents
		}
	}
	return compiled, nil
}

func virtualModules(modules map[string]constants) api.Plugin {
	const namespace = "virtual"
	resolve := func(args api.OnResolveArgs) (api.OnResolveResult, error) {
		if modules[args.Path] == nil {
			return api.OnResolveResult{}, fmt.Errorf("this entry point cannot import %q", args.Path)
		}
		return api.OnResolveResult{Path: args.Path, Namespace: namespace}, nil
	}
	load := func(args api.OnLoadArgs) (api.OnLoadResult, error) {
		source, err := modules[args.Path].source()
		return api.OnLoadResult{Contents: &source}, err
	}
	return api.Plugin{Name: namespace, Setup: func(build api.PluginBuild) {
		build.OnResolve(api.OnResolveOptions{Filter: "^terrace:"}, resolve)
		build.OnLoad(api.OnLoadOptions{Filter: ".", Namespace: namespace}, load)
	}}
}

func (c constants) source() (string, error) {
	var source strings.Builder
	for _, name := range slices.Sorted(maps.Keys(c)) {
		value, err := json.Marshal(c[name])
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&source, "export const %s = %s;\n", name, value)
	}
	return source.String(), nil
}
