import type { Instance } from "../core/instance";

/** An entry of internal/reduction's catalogue. */
export interface Reduction {
  name: string;
  from: string;
  to: string;
  question: string;
  notation: string;
  idea: string;
  reference: string;
  yes: string;
  no: string;
}

export interface Gadget {
  tag: string;
  role: string;
}

export interface Built {
  instance: Instance;
  legend: Gadget[];
}

/** What a graph was built from. */
export interface Origin {
  reduction: Reduction;
  source: string;
  legend: Gadget[];
}
