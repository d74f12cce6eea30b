package edit

import (
	"slices"

	"terrace/internal/model"
)

// Recursion over a tree is safe, as model.MaxNesting bounds its depth.

func leaves(t model.Tree) []string {
	if t.Children == nil {
		return []string{t.Leaf}
	}
	var all []string
	for _, child := range t.Children {
		all = append(all, leaves(child)...)
	}
	return all
}

func asLeaves(ids []string) []model.Tree {
	trees := make([]model.Tree, len(ids))
	for i, id := range ids {
		trees[i].Leaf = id
	}
	return trees
}

// overlap counts the leaves of a tree that are in a set, and those that are not.
func overlap(t model.Tree, s set) (inside, outside int) {
	all := leaves(t)
	outside = len(without(all, s))
	return len(all) - outside, outside
}

// pruned drops leaves, and with them the groups that are left with fewer than two members.
func pruned(trees []model.Tree, gone set) []model.Tree {
	var kept []model.Tree
	for _, t := range trees {
		if t.Children == nil {
			if !gone[t.Leaf] {
				kept = append(kept, t)
			}
		} else if children := pruned(t.Children, gone); len(children) > 1 {
			kept = append(kept, model.Tree{Children: children})
		} else {
			kept = append(kept, children...)
		}
	}
	return kept
}

// group finds a group by the index of its tree and the path of child indices that leads to it.
func (e *editor) group(cmd Command) (model.Tree, error) {
	t := model.Tree{Children: e.Trees}
	for _, i := range append([]int{cmd.Index}, cmd.Path...) {
		if i < 0 || i >= len(t.Children) || t.Children[i].Children == nil {
			return t, refuse("That group is no longer there.")
		}
		t = t.Children[i]
	}
	return t, nil
}

// replaced puts trees in the place of the one at the end of a path. All others lose the leaves gone.
func replaced(trees []model.Tree, path []int, with []model.Tree, gone set) []model.Tree {
	i := path[0]
	if len(path) > 1 {
		with = []model.Tree{{Children: replaced(trees[i].Children, path[1:], with, gone)}}
	}
	return slices.Concat(pruned(trees[:i], gone), with, pruned(trees[i+1:], gone))
}

// replaceGroup puts trees in the place of a group, and takes the moved leaves out of the rest of its tree.
func (e *editor) replaceGroup(index int, path []int, with []model.Tree, moved set) {
	roots := pruned(replaced(e.Trees[index:index+1], append([]int{0}, path...), with, moved), nil)
	roots = slices.DeleteFunc(roots, func(t model.Tree) bool { return t.Children == nil })
	e.Trees = slices.Concat(e.Trees[:index], roots, e.Trees[index+1:])
}

func (e *editor) keepTogether(cmd Command) error {
	if err := e.allLevelled("Groups"); err != nil {
		return err
	}
	if err := e.onOneLevel(cmd.Vertices, "A group"); err != nil {
		return err
	}
	if len(cmd.Vertices) < 2 {
		return refuse("A group needs two vertices or more.")
	}
	members := setOf(cmd.Vertices)
	for _, g := range e.problem.Groups {
		if len(g.Vertices) == len(members) && !slices.ContainsFunc(g.Vertices, func(v int) bool { return !members[e.Vertices[v].ID] }) {
			return refuse("These vertices are a group already.")
		}
	}
	for i, tree := range e.Trees {
		if nested, ok := nestInto(tree, members); ok {
			e.Trees[i] = nested
			return nil
		}
	}
	var group model.Tree
	loose := cmd.Vertices
	e.Trees = slices.DeleteFunc(e.Trees, func(t model.Tree) bool {
		if _, outside := overlap(t, setOf(loose)); outside > 0 {
			return false
		}
		group.Children, loose = append(group.Children, t), without(loose, setOf(leaves(t)))
		return true
	})
	group.Children = append(group.Children, asLeaves(loose)...)
	e.Trees = append(e.Trees, group)
	return nil
}

// nestInto groups the members inside a tree, if they are exactly some of the children of one group.
func nestInto(t model.Tree, members set) (model.Tree, bool) {
	var taken, rest []model.Tree
	found, first := 0, 0
	for i, child := range t.Children {
		switch inside, outside := overlap(child, members); {
		case inside == len(members):
			nested, ok := nestInto(child, members)
			return model.Tree{Children: slices.Concat(t.Children[:i], []model.Tree{nested}, t.Children[i+1:])}, ok
		case outside == 0:
			if taken == nil {
				first = i
			}
			taken, found = append(taken, child), found+inside
		default:
			rest = append(rest, child)
		}
	}
	return model.Tree{Children: slices.Insert(rest, first, model.Tree{Children: taken})}, found == len(members)
}

func (e *editor) dissolveGroup(cmd Command) error {
	group, err := e.group(cmd)
	if err == nil {
		e.replaceGroup(cmd.Index, cmd.Path, group.Children, nil)
	}
	return err
}

func (e *editor) addToGroup(cmd Command) error {
	group, err := e.group(cmd)
	if err != nil {
		return err
	}
	if _, err := e.selected(cmd.Vertices); err != nil {
		return err
	}
	members := leaves(group)
	added := without(cmd.Vertices, setOf(members))
	if len(added) == 0 {
		return refuse("The selection is in that group already.")
	}
	if err := e.onOneLevel(append(members, added...), "A group"); err != nil {
		return err
	}
	e.replaceGroup(cmd.Index, cmd.Path, []model.Tree{{Children: slices.Concat(group.Children, asLeaves(added))}}, setOf(added))
	return nil
}

// removeFromGroup hands vertices to the enclosing group, if there is one.
func (e *editor) removeFromGroup(cmd Command) error {
	group, err := e.group(cmd)
	if err != nil {
		return err
	}
	gone := setOf(cmd.Vertices)
	released := slices.DeleteFunc(leaves(group), func(id string) bool { return !gone[id] })
	if len(released) == 0 {
		return refuse("Nothing in the selection is in that group.")
	}
	e.replaceGroup(cmd.Index, cmd.Path, append(pruned([]model.Tree{group}, gone), asLeaves(released)...), nil)
	return nil
}
