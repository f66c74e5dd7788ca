import { sum } from "../base/arithmetic.ts";
import { ordinal, percent } from "../base/wording.ts";
import { GOALS, type MethodName } from "../methods/goal.ts";
import { elbowOf } from "./elbow.ts";
import { DOUBT, type FurtherLook, marginOf, type Separation, steepness } from "./naturalGroups.ts";

export interface ScoredK extends Separation {
  meanDistance: number;
  /** With one cluster fewer. */
  previousMeanDistance: number;
}

export interface Suggestion {
  elbowK: number | null;
  /** Whether the groups are natural, and where the elbow is. */
  summary: string;
  /** Up to three values that are worth a look, the likeliest first. */
  offers: { k: number; reason: string }[];
}

/** Whether the curve goes on past a k where the range does not show it. */
const endsRange = ({ k, cost }: Separation, scores: ScoredK[]): boolean =>
  k === scores[scores.length - 1].k && cost > 0;

/** The best-separated k, among those that evenly spread points could not have scored. */
function naturalGroups(scores: ScoredK[], further?: FurtherLook) {
  const ranked = [...scores, ...(further?.best ? [further.best] : [])]
    .filter(({ silhouette }) => silhouette !== null)
    .sort((a, b) => (b.silhouette ?? 0) - (a.silhouette ?? 0));
  const scored = ({ silhouette }: Separation) => `silhouette ${silhouette?.toFixed(2)}`;
  const natural = ranked.find((score) => marginOf(score) >= DOUBT);
  if (natural) {
    const caveat =
      natural === further?.best
        ? ", outside the range that was tried"
        : endsRange(natural, scores)
          ? ", but it ends the range, so try a wider one"
          : "";
    const text = `The groups are natural: k = ${natural.k} gives well-separated clusters (${scored(natural)})${caveat}.`;
    return { natural, text };
  }
  const near = ranked.find((score) => marginOf(score) >= -DOUBT);
  if (near) {
    const text = `The groups are borderline: k = ${near.k} separates them (${scored(near)}), but hardly better than it would an even strip of points.`;
    return { natural: near, text };
  }
  const upToK = Math.max(further?.upToK ?? 0, scores.at(-1)?.k ?? 0);
  const why = ranked[0]
    ? `the best silhouette is ${ranked[0].silhouette?.toFixed(2)}`
    : "no value in the range splits it";
  const text = `This data has no natural groups${further ? `, up to k = ${upToK}` : ""}, so no clear k: ${why}.`;
  return { natural: null, text };
}

const MAX_OFFERS = 3;
/** A k is worth a look if its centroid gains this many times what the next one does, */
const LEAST_DROP = 1.25;
/** and at least this share of the mean distance that the range began with. */
const LEAST_GAIN_SHARE = 0.01;

const gainOf = ({ previousMeanDistance, meanDistance }: ScoredK) =>
  Math.max(0, previousMeanDistance - meanDistance);

const meanGainOf = (scores: ScoredK[]) => sum(scores.map(gainOf)) / scores.length;

/**
 * What a centroid gains, beside the next one or, if that gains much the same, beside all that follow.
 * An elbow need not gain more than those itself: then it is the centroids up to it that do.
 */
function reasonFor(scores: ScoredK[], at: number, format: (distance: number) => string): string {
  const [score, ...later] = scores.slice(at);
  const gain = gainOf(score);
  if (gain === 0) return `points lie ${format(score.meanDistance)} from their centroid on average.`;
  const rounded = (gain: number) => format(Number(gain.toPrecision(2)));
  const brings = (gain: number) => `brings points ${rounded(gain)} nearer on average`;
  const own = `the ${ordinal(score.k)} centroid ${brings(gain)}`;
  if (later.length === 0) return `${own}.`;
  const others = gain > LEAST_DROP * gainOf(later[0]) ? later.slice(0, 1) : later;
  const each = meanGainOf(others);
  const who =
    others.length > 1 ? `each of the next ${others.length}` : `the ${ordinal(score.k + 1)}`;
  if (each === 0) return `${own}, ${who} no nearer.`;
  if (gain > LEAST_DROP * each) return `${own}, ${who} only ${rounded(each)}.`;
  const soFar = meanGainOf(scores.slice(0, at + 1));
  if (soFar <= LEAST_DROP * each) return `${own}, against ${rounded(each)} for ${who}.`;
  const span = `from the ${ordinal(scores[0].k)} to the ${ordinal(score.k)}`;
  return `each centroid ${span} ${brings(soFar)}, ${who} only ${rounded(each)}.`;
}

/** What the scores of a range of k, in rising order, say about which to take. */
export function suggestK(
  scores: ScoredK[],
  format: (distance: number) => string,
  further?: FurtherLook,
): Suggestion {
  const { natural, text } = naturalGroups(scores, further);
  const outside = natural === further?.best ? natural : null;
  // Groups of unequal size or spacing hide their own break from Kneedle, which sees the first bend.
  const elbowK =
    natural && !outside && !endsRange(natural, scores) && steepness(natural) >= 1
      ? natural.k
      : (elbowOf(scores) ?? scores[0]?.k ?? null);
  const lastGood = scores
    .slice(0, -1)
    .flatMap((score, i) =>
      gainOf(score) > LEAST_DROP * gainOf(scores[i + 1]) &&
      gainOf(score) >= LEAST_GAIN_SHARE * scores[0].previousMeanDistance
        ? { k: score.k, kept: gainOf(scores[i + 1]) / gainOf(score) }
        : [],
    )
    .sort((a, b) => a.kept - b.kept);

  const offers = [...new Set([natural?.k, elbowK, ...lastGood.map(({ k }) => k)])]
    .flatMap((k) => {
      if (outside && k === outside.k)
        return { k, reason: "the points fall into this many groups." };
      const i = scores.findIndex((score) => score.k === k);
      return i < 0 ? [] : { k: scores[i].k, reason: reasonFor(scores, i, format) };
    })
    .slice(0, MAX_OFFERS);
  const summary = elbowK === null ? text : `${text} The elbow is at k = ${elbowK}.`;
  return { elbowK, summary, offers };
}

type ScoredSites = ScoredK & { withinReach: number | null };

const NEARLY_ALL = 0.9;

/** As `suggestK`, for sites that put the most within reach. Their groups need not be natural. */
function suggestSites(scores: ScoredSites[]): Suggestion {
  const shares = scores.map(({ withinReach }) => withinReach ?? 0);
  const elbowK = elbowOf(scores);
  const elbow = scores.findIndex(({ k }) => k === elbowK);
  const [most, all] = [NEARLY_ALL, 1].map((least) => shares.findIndex((share) => share >= least));
  const offers = [...new Set([elbow, most, all])]
    .filter((i) => i >= 0)
    .map((i) => {
      const next = shares[i + 1] > shares[i] ? `, and ${percent(shares[i + 1])} with one more` : "";
      return { k: scores[i].k, reason: `${percent(shares[i])} is within reach${next}.` };
    });
  const top = all >= 0 ? all : scores.length - 1;
  const summary = [
    top >= 0 && `k = ${scores[top].k} puts ${percent(shares[top])} within reach.`,
    elbowK !== null && `The elbow is at k = ${elbowK}.`,
  ];
  return { elbowK, summary: summary.filter(Boolean).join(" "), offers };
}

/** Where sites and trips cost money, the cheapest k is the one to take. */
function suggestCheapest(scores: ScoredK[]): Suggestion {
  const [best] = scores.toSorted((a, b) => a.cost - b.cost);
  if (!best) return { elbowK: null, summary: "", offers: [] };
  const atEnd = best === scores.at(-1) || (best === scores[0] && best.previousCost < best.cost);
  const sides = scores.filter(({ k }) => Math.abs(k - best.k) === 1);
  const more = sides.map(
    ({ k, cost }) => `with ${k} it costs ${percent(cost / best.cost - 1)} more`,
  );
  return {
    elbowK: best.k,
    summary: `k = ${best.k} costs least${atEnd ? ", but it ends the range, so try a wider one" : ""}.`,
    offers: [{ k: best.k, reason: `${more.join(", and ") || "no other was tried"}.` }],
  };
}

/** The advice that fits a method. */
export function suggestFor(
  method: MethodName,
  scores: (ScoredSites & { meanTrip?: number })[],
  format: (distance: number) => string,
  further?: FurtherLook,
): Suggestion {
  const { covers, isPriced } = GOALS[method];
  return covers
    ? suggestSites(scores)
    : isPriced
      ? suggestCheapest(scores)
      : suggestK(
          scores.map((one) => ({ ...one, meanDistance: one.meanTrip ?? one.meanDistance })),
          format,
          further,
        );
}
