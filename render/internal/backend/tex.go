package backend

import (
	"fmt"
	"slices"
	"strings"

	"terrace/render/internal/scene"
)

// The letters beyond ASCII that pdflatex sets without any font package.
const texLetters = "¡¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ" +
	"ĀāĂăĆćĈĉĊċČčĎďĒēĔĕĖėĚěĜĝĞğĠġĤĥĨĩĪīĬĭİıĴĵĶķĹĺĻļĽľŁłŃńŅņŇňŌōŎŏŐőŒœŔŕŖŗŘřŚśŜŝŞşŠšŢţŤťŨũŪūŬŭŮůŰűŴŵŶŷŸŹźŻżŽžȘșȚț–—‘’“”…"

var texCommands = map[rune]string{
	'\\': `\ensuremath{\backslash}`, '{': `\ensuremath{\{}`, '}': `\ensuremath{\}}`, '&': `\&`, '#': `\#`, '%': `\%`,
	'_': `\_`, '^': `\^{}`, '~': `\~{}`, '"': `\texttt{\char34}`, '<': `\ensuremath{<}`, '>': `\ensuremath{>}`, '|': `\ensuremath{|}`,
	// \$ would take a font that many installations have only as a bitmap, which Ipe cannot show.
	'$': `{\char36}`,
	// The braces keep these out of ligatures.
	'-': `-{}`, '`': "{}`{}", '\'': `'{}`,
}

var texSymbols = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': `o`, 'π': `\pi`, 'ρ': `\rho`, 'ς': `\varsigma`,
	'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
	'Α': `\mathrm A`, 'Β': `\mathrm B`, 'Ε': `\mathrm E`, 'Ζ': `\mathrm Z`, 'Η': `\mathrm H`, 'Ι': `\mathrm I`, 'Κ': `\mathrm K`,
	'Μ': `\mathrm M`, 'Ν': `\mathrm N`, 'Ο': `\mathrm O`, 'Ρ': `\mathrm P`, 'Τ': `\mathrm T`, 'Υ': `\Upsilon`, 'Χ': `\mathrm X`,
	'ά': `\acute\alpha`, 'έ': `\acute\varepsilon`, 'ή': `\acute\eta`, 'ί': `\acute\iota`, 'ό': `\acute o`, 'ύ': `\acute\upsilon`, 'ώ': `\acute\omega`,
	'£': `\mathsterling`, '§': `\mathsection`, '°': `{}^\circ`, '±': `\pm`, 'µ': `\mu`, '·': `\cdot`, '×': `\times`, '÷': `\div`,
	'−': `-`, '¬': `\neg`, '∧': `\wedge`, '∨': `\vee`, '≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '∞': `\infty`, '∈': `\in`, '∅': `\emptyset`,
	'→': `\to`, '←': `\gets`, '′': `'`, '≺': `\prec`, 'ℓ': `\ell`, '¹': `{}^1`, '²': `{}^2`, '³': `{}^3`, '⁺': `{}^+`, '⁻': `{}^-`,
	'₀': `{}_0`, '₁': `{}_1`, '₂': `{}_2`, '₃': `{}_3`, '₄': `{}_4`, '₅': `{}_5`, '₆': `{}_6`, '₇': `{}_7`, '₈': `{}_8`, '₉': `{}_9`,
}

// cyrillic lists letters by their place in the AMS font wncyss10. A blank is a place without one.
var cyrillic = []rune("ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя" + strings.Repeat(" ", 33) + "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ абцдефгхијклмнопчрстувщшыз   ьъ")

func isCyrillic(r rune) bool { return r > '~' && slices.Contains(cyrillic, r) }

// SpellForTeX replaces each character that pdflatex cannot set by its code point, such as [U+4E2D].
// Labels go through it before they are measured, so that their boxes fit.
func SpellForTeX(text string) string {
	var spelt strings.Builder
	for _, r := range text {
		if ' ' <= r && r <= '~' || texSymbols[r] != "" || strings.ContainsRune(texLetters, r) || isCyrillic(r) {
			spelt.WriteRune(r)
		} else {
			fmt.Fprintf(&spelt, "[U+%04X]", r)
		}
	}
	return spelt.String()
}

// tex is the source that sets a text.
func tex(text scene.Text) string {
	var source strings.Builder
	runes := []rune(SpellForTeX(text.Content))
	for i, r := range runes {
		if isCyrillic(r) {
			if i == 0 || !isCyrillic(runes[i-1]) {
				source.WriteString(`\mbox{\font\cyrillic=wncyss10 at 0.94em\cyrillic`)
			}
			// The kern keeps out the font's ligatures, which are meant for transliteration.
			fmt.Fprintf(&source, `\char%d\kern0pt`, slices.Index(cyrillic, r))
			if i+1 == len(runes) || !isCyrillic(runes[i+1]) {
				source.WriteByte('}')
			}
		} else if symbol := texSymbols[r]; symbol != "" {
			source.WriteString(`\ensuremath{` + symbol + `}`)
		} else if command := texCommands[r]; command != "" && !text.Markup {
			source.WriteString(command)
		} else {
			source.WriteRune(r)
		}
	}
	return source.String()
}

// paper maps a scene to PostScript points, with y running up from the lower left corner.
type paper struct {
	frame scene.Rect
	scale float64
}

func newPaper(s *scene.Scene) paper {
	// TeX cannot hold a length much beyond this.
	const longestSide = 14000
	const pointsPerPixel = 0.64
	return paper{s.Frame, min(pointsPerPixel, longestSide/max(s.Frame.Width(), s.Frame.Height()))}
}

func (p paper) length(pixels float64) string { return number(pixels * p.scale) }

// visible is a length that must not round to zero, as that of a font or a radius.
func (p paper) visible(pixels float64) string { return number(max(0.1, pixels*p.scale)) }

func (p paper) point(at scene.Point, separator string) string {
	return p.length(at.X-p.frame.Min.X) + separator + p.length(p.frame.Max.Y-at.Y)
}

func channels(paint scene.Paint, monochrome bool, separator string) string {
	rgb := paint.OnWhite(monochrome)
	return number(rgb[0]) + separator + number(rgb[1]) + separator + number(rgb[2])
}
