package reduction

import "math/rand/v2"

const (
	sieper    = "Sieper, Parameterized Complexity of Constrained and Partial Level Planarity (2022), "
	blazej    = "Blažej et al., Constrained and Ordered Level Planarity Parameterized by the Number of Levels (2024), "
	angelini  = "Angelini et al., On the Complexity of Clustered-Level Planarity and T-Level Planarity (2014), "
	jungeblut = "Jungeblut, On Interval Planar Graphs (2017), "
)

var (
	fromPartition = Reduction{
		From:     "3-Partition",
		Question: "Can the numbers be shared out among the buckets so that all sums are equal?",
		Notation: `Numbers, then "into" and the count of buckets. Numbers alone, such as 2 2 2 3 2 3, ask for triples, as in 3-Partition proper.`,
		Yes:      "2 2 1 1 into 2", No: "2 2 2 into 2",
	}
	fromBetweenness = Reduction{
		From:     "Betweenness",
		Question: "Can the elements be lined up so that the middle one of each triple lies between the other two?",
		Notation: "Triples of names, with commas between them.",
		Yes:      "a c b, c b d", No: "a b c, b c d, b a d",
		random: randomTriples,
	}
	fromSequencing = Reduction{
		From:     "Sequencing",
		Question: "Can one machine run all the tasks, each without a break and within its window?",
		Notation: `One task on each line. "a 2 in 1..4" takes two of the times 1, 2, 3 and 4.`,
		Yes:      "a 2 in 1..5\nb 1 in 2..3\nc 2 in 1..4", No: "a 2 in 1..5\nb 1 in 2..2\nc 2 in 1..5",
		random: randomSchedule,
	}
)

// All lists the reductions.
var All = []Reduction{
	fromPartition.drawnBy(randomPartition).to("partition-constrained", "Constrained, 4 levels", parseClips, blazej+"Theorem 6",
		"A bucket is a range of mountains between two walls, and a number is a clip with that many teeth. "+
			"The clip's order puts a leg on both sides of every tooth. Teeth fit only under mountains and legs only in valleys, "+
			"so each tooth uses up a mountain. No mountain is spare, and no clip can cross a wall."),
	fromPartition.drawnBy(randomBuckets).to("partition-partial", "Partial, 7 levels", parsePins(false), sieper+"Section 3.1, after Brückner and Rutter",
		"A bucket is a pinned row of sockets between two walls, and a number is a plug with that many pins. "+
			"A pin reaches the lowest level only by winding through a socket, and leaves no room there for another. "+
			"No socket is spare, and the roof ties each plug to the inside."),
	fromPartition.drawnBy(randomBuckets).to("partition-radial", "Partial, 6 circles", parsePins(true), sieper+"Theorem 23",
		"A bucket is a pinned arc of sockets between two walls, and a number is a plug with that many pins, each of which fills a socket. "+
			"The buckets close up into a ring. That leaves no outside for a plug to escape to, which saves the seventh level."),
	Reduction{
		From:     "Cyclic ordering",
		Question: "Can the elements be placed around a circle so that each triple runs counter-clockwise?",
		Notation: "Triples of names, with commas between them.",
		Yes:      "a c b, a b d, c e b", No: "a b c, a c d, a d b",
		random: randomTriples,
	}.to("cyclic-ordering", "Constrained, 1 circle", parseCyclic, sieper+"Theorem 22",
		"No gadget is needed, nor any edge: the elements are the vertices of one circle, and the triples are its constraints. "+
			"On a line, constraints are met by sorting topologically. A circle has no first place to start from."),
	Reduction{
		From:     "Multicoloured independent set",
		Question: "Can one vertex of each colour be chosen so that no edge joins two of them?",
		Notation: `The vertices, with "|" between colours, and then the edges.`,
		Yes:      "a b | c; a-c", No: "a b | c; a-c b-c",
		random: randomIndependentSet,
	}.to("independent-set", "Ordered", parseIndependentSet, blazej+"Lemma 5",
		"Each colour is a band of sockets with exactly as many plugs. The plugs have levels of their own, so the orders let them slide, "+
			"and how far they slide chooses a vertex. For each edge, one plug of either colour is extended into a band between. "+
			"If both its ends are chosen, the two extensions meet in a socket that holds only one."),
	fromBetweenness.to("betweenness-trees", "T-level", parseBetweenness(false), angelini+"Theorem 2.1",
		"Each element is a path from pole to pole, and paths that do not cross keep one order all the way. "+
			"A triple takes two levels, which the other paths pass as long edges. "+
			"A tree keeps the first element from lying between the other two, and a second tree does so for the last."),
	fromBetweenness.to("betweenness-clusters", "Clustered", parseBetweenness(true), angelini+"Theorem 2.2",
		"Each element is a path from pole to pole, and a triple takes two levels. On each, a cluster holds two of its vertices "+
			"and shuts out the third, which then cannot lie between them. Every cluster also holds all that lies below, so an edge only ever leaves it."),
	Reduction{
		From:     "Planar monotone 3-SAT",
		Question: "Can the variables be set so that every clause has a true literal?",
		Notation: `Clauses of up to three variables, with commas between them. Negate all of a clause with "-", or none.`,
		Yes:      "a b c, -a -b, -b -c", No: "a b, -a, -b",
		random: randomFormula,
	}.to("monotone-sat", "Interval", parseFormula, jungeblut+"Theorem 3.13",
		"A variable is a vertex that may rise to level 1 or sink to level −1. The embedding is fixed. A clause is a face with a prong for each of its variables, "+
			"and holds a pendulum that ends on level 0. From below it fits only under a variable that has risen, and from above only over one that has sunk."),
	fromSequencing.to("schedule-single-source", "Interval, single source", parseSchedule(false), jungeblut+"Theorem 3.19",
		"Levels are times. A task is a path with a vertex for each unit of its length, and stands on an arch from u to v. "+
			"The source beneath them makes the arches nest, so each path has to end before the next arch closes over it."),
	fromSequencing.to("schedule-tree", "Interval, tree", parseSchedule(true), jungeblut+"Theorem 3.20",
		"Levels are times. A task is a path with a vertex for each unit of its length, and stands on an arch from u to a foot of its own. "+
			"A mast that outlasts every deadline sends all arches to one side. There they nest, and each path has to end below the next."),
}

func (r Reduction) drawnBy(random func(*rand.Rand) string) Reduction {
	r.random = random
	return r
}

// to completes a source problem with one of its reductions.
func (r Reduction) to(name, variant string, parse func(string) (source, error), reference, idea string) Reduction {
	r.Name, r.To, r.parse, r.Reference, r.Idea = name, variant, parse, reference, idea
	return r
}
