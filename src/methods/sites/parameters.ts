// Every tuned number of the search for sites. Effort is a count and never a time, so that a result
// does not depend on the machine. A "visit" is one cost worked out, or one list entry read.

// Demand

/** Up to so many rows stand for themselves. More are cut into that many pieces. */
export const FINE_PIECES = 1 << 15;
/** Up to here the search takes its time. On more points it must keep up with the slider. */
export const FEW_POINTS = 100_000;
export const EFFORT_ON_MANY = 1 / 3;
export const seedingCells = (k: number) => Math.max(1024, 8 * k);
/** With fewer cells, the best sites for them were often not the best. */
export const searchCells = (k: number) => Math.max(1024, 48 * k);

// Choosing among places

/** Pairs of a row and a place that could serve it: what the lists take in time and memory. */
export const listedPairs = (k: number, isCover: boolean) =>
  Math.min(2e6, isCover ? 1e5 + 3e4 * k : Math.max(3e5, 2e4 * k));
/** Up to so many pairs, the lists are complete and branch and bound follows the swaps. */
export const SMALL_PAIRS = 50_000;
/** A place is listed by the rows of about so many sites. */
export const SITES_AROUND = 5;
/**
 * A row lists the places up to its second site, and this share of that trip more. By road, the
 * searches from the places may reach so many nodes in all. Past that, the graph is thinned.
 */
export const WIDE = { margin: 0.5, nodeVisits: 2e7 };
export const NEAR = { margin: 0.1, nodeVisits: 3e6 };
/** How often lists that turn out too short are lengthened. */
export const ATTEMPTS = 3;
/** Sites end with steps of these shares of their mean trip. A step is repeated while it gains. */
export const REFINING = { steps: [0.4, 0.2, 0.1, 0.05], worthRepeating: 2e-4 };
/** A round passes over the fine demand, and by road over the network, so large ones get fewer. */
export const refiningRounds = (size: number) => Math.min(24, 1e7 / size);
/** In the last step a site tries so many of its nearest candidates. */
export const NEIGHBOURS = 16;
/** Such a step goes about this share of a mean trip, so no shorter step is tried before them. */
export const neighbourSpan = (candidatesPerSite: number) =>
  1.6 * Math.sqrt(NEIGHBOURS / candidatesPerSite);
/** Where candidates differ in merit, the best of so many around a place is tried. */
export const CANDIDATES_AROUND = 8;

// Simulated annealing over swaps

/**
 * The first temperature is this share of what a typical site is worth. A candidate that is
 * `restAfter` temperatures from being accepted sits out a sweep for each, up to `longestRest`.
 */
export const SWAPS = { temperature: 0.03, restAfter: 4, longestRest: 16 };
/** Among the `perSite` candidates for each site that the relaxation chose most. */
export const CORE_SEARCH = { perSite: 8, rounds: 3, sweeps: 200, visits: 2e7 };
/** Coverage has a weak relaxation, so all candidates take part. */
export const COVER_SEARCH = {
  rounds: 3,
  sweeps: 1000,
  visits: (k: number) => Math.min(8e7, 1e6 + 4e4 * k * k),
};

// Lagrangian relaxation

/** Nearer to the bound than this share, the sites are worth no more annealing. */
export const CLOSE_ENOUGH = 1e-4;
/** Nearer than this, they are the best possible: the lists hold single precision. */
export const PROVEN = 2e-7;
export const VOLUME = {
  steps: 800,
  /** The first multipliers lie this far from a row's cheapest open site to its second. */
  firstMultiplier: 0.3,
  /** The weight of the newest subgradient in the averages, at first and at the end. */
  freshness: { first: 0.1, last: 0.02 },
  /**
   * The step size grows after a step that gains, and shrinks after `patience` that do not. Below
   * `stalled` times the gap that is close enough, the ascent ends.
   */
  size: { first: 0.1, most: 2, growth: 1.1, shrinkage: 0.66, patience: 10, stalled: 50 },
};
/** Up to so many items, and so many nodes of its own search, a knapsack takes them whole. */
export const WHOLE_KNAPSACK = { items: 32, nodes: 30_000 };
/** Branch and bound takes up to so many candidates, with so many steps at each node. */
export const BRANCHING = { candidates: 200, steps: 50, rootChoices: 30, visits: 2e7 };
/** A bound is worked out on lists of up to `pairs`, picked from up to `scanned`. */
export const PROOF = {
  rows: 500_000,
  pairs: 8e6,
  scanned: 5e7,
  visits: 3e8,
  visitsPerPair: 1000,
  leastVisits: 5e7,
  nodeVisits: 1e8,
};

// Simulated annealing over layouts

export const RELOCATION = {
  /** As a share of what one site's rows cost. */
  temperature: 0.1,
  regionSites: { least: 6, most: 16 },
  /** The share of the trials that move a site to another part of the map. */
  farMoves: 0.3,
  /** A trial's sites and rows alternate for so long. */
  trial: { leastGain: 1e-4, iterations: 30 },
  /** It also ends once this many more iterations like its last would not catch up. */
  patience: 6,
  /** What setting a trial up counts as. */
  trialVisits: 1000,
  frames: 60,
};
/** Over all starts. Small k is easy, and must keep up with the slider. */
export const ANYWHERE = {
  starts: 3,
  trials: (k: number) => 40 + 3 * k * k,
  visits: (k: number) => Math.min(2.5e8, 1e5 * k * k + 2e6),
  /** So many of the places that sites have tried are mixed at the end, for each site. */
  mixedPerSite: 64,
};
/** Weiszfeld's steps end with one that gains less than this: on ten million points, 10⁻⁵. */
export const leastMedianGain = (points: number) => Math.max(1e-13, 1e-19 * points * points);

// Coverage

/** The tree nodes and points that the greedy choice may look at before it settles for less. */
export const GREEDY_VISITS = 3e8;
/** A step of Dijkstra's is slow, and the crow's bound rules out few places by road, so the swaps do better with the time. */
export const VISITS_PER_ROAD_NODE = 100;
/** With fewer pieces than this within a site's reach, the demand is cut anew around the best places. */
export const PIECES_IN_REACH = 64;
/** Greedy choices are often a few times `firstCut` too many. Fewer are first tried quickly. */
export const FEWEST = { firstCut: 0.06, quickEffort: 1 / 8 };
export const SET_COVER = { rounds: 6, pairs: 1e6, visits: 4e8, visitsPerPair: 4000 };

// Capacities

/** With few rows to a site, which of them fit together matters, so the search is on whole rows. */
export const fewRows = (k: number) => Math.min(FINE_PIECES, Math.max(2048, 64 * k));
/** A flow between many sites is slow, so they get fewer cells each. */
export const sharingCells = (k: number) => Math.min(searchCells(k), Math.max(4096, 16 * k));
export const WHOLE_SEARCH = {
  visits: (k: number) => Math.min(2.4e8, 4e5 * k * k),
  trials: (k: number) => 2000 + 10 * k * k,
};
export const SPLIT_SEARCH = {
  visits: (k: number) => Math.min(1.5e8, 2e5 * k * k),
  trials: (k: number) => 20 * k,
};
/** The pairs of a row and a place that a search under capacities holds, and the places among them. */
export const CAPACITY_SEARCH = { pairs: 6e6, places: 512, visits: 8e7, splitRoot: 2e8 };
/** The costs that one level of detail may spend on its iterations. */
export const LEVEL_VISITS = 2e7;
/**
 * Whole rows are shifted and swapped: `rowsPerSite` of those that would mind least, each to one of
 * its `sitesPerRow` cheapest. The penalties may rise for so many `rounds`.
 */
export const EXCHANGES = {
  quick: { rowsPerSite: 128, sitesPerRow: 5, rounds: 16 },
  wide: { rowsPerSite: 512, sitesPerRow: 40, rounds: 100 },
};
/** Up to so many rows are also shared out by a complete search, of up to so many nodes. */
export const EXACT = { rows: 40, trialNodes: 2e4, leafNodes: 2e5, nodes: 1e7, sums: 4096 };
/**
 * Choices of sites whose whole rows come `within` a share of the best are searched further: so many
 * `times`, up to `rows` of a few `sites` are shared out anew by the complete search.
 */
export const NEIGHBOURHOODS = {
  within: 0.03,
  times: 200,
  rows: 24,
  sites: { least: 3, most: 7 },
  nodes: 1e4,
};
export const BORDERS = {
  rounds: 5,
  pieces: (k: number) => FINE_PIECES + Math.min(500_000, 6e6 / k),
  /** A piece opens into eight or so at a time, most of which turn out to lie clear of the border. */
  levelsAtOnce: 3,
  /** Around each cut through a piece, so many rows on either side are left free to change places. */
  looseRows: 32,
};
