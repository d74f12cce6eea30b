import type { Verdict } from "../core/instance";
import type { Part } from "../exercises/question";
import circles from "./lessons/circles.json";
import constraints from "./lessons/constraints.json";
import ears from "./lessons/ears.json";
import groups from "./lessons/groups.json";
import hardness from "./lessons/hardness.json";
import intervals from "./lessons/intervals.json";
import levels from "./lessons/levels.json";
import longEdges from "./lessons/long-edges.json";
import ordered from "./lessons/ordered.json";
import parameters from "./lessons/parameters.json";
import partial from "./lessons/partial.json";

/** What finishes a step. All that it names must hold at once. */
export interface Goal {
  /** The user's drawing is valid. */
  untangled?: boolean;
  /** The solver's verdict, its name for the problem, and the style that it could use. */
  verdict?: Verdict;
  problem?: string;
  drawnAs?: string;
  /** The style that the user chose, and whether its construction is on show. */
  style?: string;
  construction?: boolean;
  /** This order is among the constraints. */
  leftOf?: string[];
  /** Exactly these vertices are selected. */
  selected?: string[];
  /** The selection is a part that has no drawing. */
  obstruction?: boolean;
  /** The user has said what the hidden verdict is. */
  predict?: boolean;
  /** The user has picked `answer` from `choices`. */
  choices?: string[];
  answer?: string;
}

/** Its texts may hold *terms* and **names of controls**. */
export interface LessonStep {
  /** Lines of the text notation, with the verdict as `expected`. */
  graph: string[];
  text: string[];
  task: string;
  goal: Goal;
  /** Shown once the goal is met. */
  done: string;
  /** Hides the answer until then. */
  conceal?: boolean;
  /** What the user may edit until then, besides the drawing. */
  mayChange?: Part[];
  /** Commands to show as buttons: with the task, and once it is done. */
  offer?: string[];
  afterwards?: string[];
}

export interface Lesson {
  id: string;
  title: string;
  summary: string;
  steps: LessonStep[];
  references: string[];
}

export const LESSONS = [
  levels,
  longEdges,
  circles,
  constraints,
  partial,
  ordered,
  groups,
  intervals,
  ears,
  hardness,
  parameters,
] as Lesson[];
