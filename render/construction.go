package render

import "terrace/render/internal/styles"

// Construction is how a drawing was built ear by ear. Its options go with that drawing only.
// docs/styles.md says what they show.
type Construction struct{ built *styles.Construction }

// Whole adds the finished construction to the options of a figure.
func (c *Construction) Whole(opts FigureOptions) FigureOptions {
	opts.overlays = c.built.Overlays(c.built.Ears() + 1)
	return opts
}

// Steps is the number of steps: the augmentation, one for each ear, and the finished construction.
func (c *Construction) Steps() int { return c.built.Ears() + 2 }

// Step adds step k, which shows the first k ears, to the options of a figure. Their Step then holds
// its sentence and its line of the pseudocode. All steps get the same frame.
func (c *Construction) Step(k int, opts FigureOptions) FigureOptions {
	step := c.built.Step(k)
	opts.Step, opts.overlays = &step, c.built.Overlays(k)
	return opts
}

// Pseudocode holds the lines that the steps point to.
func (c *Construction) Pseudocode() []string { return c.built.Pseudocode() }
