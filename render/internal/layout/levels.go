package layout

// widestTrueBand is the most level steps that a figure shows to scale between two levels.
const widestTrueBand = 3

// LevelStep is the distance between levels that a figure shows as one level. The levels rise.
func LevelStep(levels []int) float64 {
	step := 0
	for i := 1; i < len(levels); i++ {
		if gap := levels[i] - levels[i-1]; step == 0 || gap < step {
			step = gap
		}
	}
	if step <= widestTrueBand {
		return 1
	}
	return float64(step)
}

// ShownHeight is how many levels high a figure shows a band. Wide bands are compressed.
func ShownHeight(band, step float64) float64 {
	if band > widestTrueBand*step {
		return 1.5
	}
	return band / step
}
