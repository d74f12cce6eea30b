package scene

// Colour is a role in the palette. The zero Colour paints nothing.
type Colour uint8

const (
	Nothing Colour = iota
	Surface
	Ink
	Edge
	LevelLine
	Muted
	Accent
	Good
	Bad
	Pin
	Warn
	firstTag
)

// Tags is how many colours there are for tags and clusters.
const Tags = 8

// Tag is the colour of the i-th tag or cluster.
func Tag(i int) Colour { return firstTag + Colour(i%Tags) }

// The tags follow the palette of Okabe and Ito, with grey in place of black.
var palette = [...]struct {
	name string
	rgb  uint32
}{
	Surface: {"surface", 0xffffff}, Ink: {"ink", 0x1f2430}, Edge: {"edge", 0x4a5263},
	LevelLine: {"line", 0xd6d2c8}, Muted: {"muted", 0x5f6574}, Accent: {"accent", 0x0b68ad},
	Good: {"good", 0x007055}, Bad: {"bad", 0xb93c06}, Pin: {"pin", 0x8a4fb0}, Warn: {"warn", 0x8f5a00},
	firstTag: {"tag0", 0x0072b2}, {"tag1", 0xe69f00}, {"tag2", 0x009e73}, {"tag3", 0xcc79a7},
	{"tag4", 0x56b4e9}, {"tag5", 0xd55e00}, {"tag6", 0xb5a800}, {"tag7", 0x6b7280},
}

// Name is the colour's CSS variable, without the dashes.
func (c Colour) Name() string { return palette[c].name }

// RGB is the colour on white paper, as 0xRRGGBB.
func (c Colour) RGB(monochrome bool) uint32 {
	switch {
	case !monochrome || c == Surface:
		return palette[c].rgb
	case c == LevelLine:
		return 0xcccccc
	case c == Muted:
		return 0x555555
	case c >= firstTag:
		return [...]uint32{0x888888, 0x333333, 0xaaaaaa}[(c-firstTag)%3]
	}
	return 0
}

// Paint is a colour, faded from 0 (not at all) to 1 (invisible).
type Paint struct {
	Colour Colour
	Fade   float64
}

// Solid is the colour at full strength.
func (c Colour) Solid() Paint { return Paint{Colour: c} }

// Faded is the colour with part of its strength taken away.
func (c Colour) Faded(fade float64) Paint { return Paint{c, fade} }

// OnWhite is the opaque colour that the paint leaves on white paper, with channels from 0 to 1.
func (p Paint) OnWhite(monochrome bool) (channels [3]float64) {
	rgb := p.Colour.RGB(monochrome)
	for i := range channels {
		channels[i] = p.Fade + (1-p.Fade)*float64(rgb>>(16-8*i)&0xff)/0xff
	}
	return channels
}
