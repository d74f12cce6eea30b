package build

import "fmt"

// Bench measures the solver and the page. The arguments are the flags of internal/bench.
func (p Project) Bench(args []string) error {
	summary, err := p.writeDist()
	if err != nil {
		return err
	}
	fmt.Println("Download:", summary)
	if err := p.installPackages(); err != nil {
		return err
	}
	chromium, err := p.installChromium()
	if err != nil {
		return err
	}
	cmd := p.command(".", "go", append([]string{"run", "./internal/bench"}, args...)...)
	cmd.Env = append(cmd.Environ(), "CHROMIUM="+chromium)
	return run(cmd)
}
