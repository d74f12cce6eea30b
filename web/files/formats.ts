export interface Format {
  id: "svg" | "png" | "tikz" | "ipe" | "json" | "text" | "dot" | "graphml" | "dimacs";
  name: string;
  extension: string;
  mediaType: string;
  /** What it is for and what it cannot carry. Go adds what is lost of the graph at hand. */
  about: string;
}

const plain = "text/plain";
const onlyFigure = "It holds the figure only, so Terrace cannot open it again.";

export const SVG: Format = {
  id: "svg",
  name: "SVG",
  extension: "svg",
  mediaType: "image/svg+xml",
  about: "A vector figure that also holds the whole graph, so Terrace opens it again.",
};

export const TERRACE_JSON: Format = {
  id: "json",
  name: "JSON",
  extension: "json",
  mediaType: "application/json",
  about: "Terrace’s own format. Nothing is lost.",
};

export const FIGURE_FORMATS: Format[] = [
  SVG,
  { id: "png", name: "PNG", extension: "png", mediaType: "image/png", about: `Pixels, for slides. ${onlyFigure}` },
  { id: "tikz", name: "TikZ", extension: "tex", mediaType: plain, about: `A document for pdflatex. ${onlyFigure}` },
  {
    id: "ipe",
    name: "Ipe",
    extension: "ipe",
    mediaType: "application/xml",
    about: `For the Ipe editor. ${onlyFigure}`,
  },
];

export const DATA_FORMATS: Format[] = [
  TERRACE_JSON,
  { id: "text", name: "Text", extension: "txt", mediaType: plain, about: "Terrace’s text notation. Nothing is lost." },
  { id: "dot", name: "DOT", extension: "gv", mediaType: "text/vnd.graphviz", about: "For Graphviz." },
  {
    id: "graphml",
    name: "GraphML",
    extension: "graphml",
    mediaType: "application/xml",
    about: "For yEd, Gephi and networkx.",
  },
  {
    id: "dimacs",
    name: "DIMACS",
    extension: "cnf",
    mediaType: plain,
    about: "A formula for your own SAT solver. It is satisfiable exactly when there is a drawing.",
  },
];
