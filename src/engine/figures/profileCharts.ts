import { percent, shorten } from "../../base/wording.ts";
import type { Profile, TextProfile } from "../analyses/profile.ts";
import type { CategoryShare } from "../analyses/termShares.ts";
import { describeUnlisted, termNoun } from "../describe.ts";
import { type Chart, type ChartSpec, compact } from "./chart.ts";
import { captionOf } from "./format.ts";

/** The export has them all. */
export const CHARTED_CLUSTERS = 20;
const FEW_CLUSTERS = 3;
const CHARTED_VALUES = { few: 5, many: 3 };
const ROW_PX = 17;
const MARGINS_PX = 38;

const CHARACTER_PX = 6.6;

const marginFor = (captions: string[]) =>
  24 + CHARACTER_PX * Math.max(0, ...captions.map(({ length }) => length));

type ColourOf = (label: string) => string;

export function profileCharts(profile: Profile, colourOf: ColourOf) {
  return profile.kind === "number"
    ? numberCharts(profile, colourOf)
    : categoryCharts(profile, colourOf);
}

function numberCharts(
  { column, overall, clusters: all }: Profile & { kind: "number" },
  colourOf: ColourOf,
) {
  const clusters = all.slice(0, CHARTED_CLUSTERS);
  type Row = (typeof clusters)[number];
  const colour = ({ label }: Row) => colourOf(label);
  const edge = (sign: number) => (row: Row) =>
    row.mean === null ? null : row.mean + sign * (row.deviation ?? 0);
  const captions = new Map(clusters.map((row) => [row.label, captionOf(row)]));
  const frame = {
    marginLeft: marginFor([...captions.values()]),
    height: MARGINS_PX + ROW_PX * clusters.length,
    x: { ticks: 4, tickFormat: compact, label: null, grid: true, inset: 4 },
    y: {
      type: "band" as const,
      domain: clusters.map(({ label }) => label),
      label: null,
      tickSize: 0,
      tickFormat: (label: string) => captions.get(label),
    },
    color: { type: "identity" as const },
  };
  const means: ChartSpec = (Plot) => ({
    ...frame,
    marks: [
      Plot.ruleX([overall.mean], { strokeDasharray: "3 3" }),
      Plot.ruleY(clusters, {
        y: "label",
        x1: edge(-1),
        x2: edge(1),
        stroke: colour,
        strokeWidth: 2,
      }),
      Plot.dot(clusters, { y: "label", x: "mean", fill: colour, r: 4.5 }),
    ],
  });
  const totals: ChartSpec = (Plot) => ({
    ...frame,
    marks: [Plot.barX(clusters, { y: "label", x: "total", fill: colour })],
  });
  return [
    { title: `${column}: mean`, hint: "± one standard deviation; dashed: all points", spec: means },
    { title: `${column}: total`, hint: "By cluster", spec: totals },
  ];
}

const MAX_LABEL_LENGTH = 18;

/** What sets each cluster apart comes first, as the commonest values are often the same in all. */
function categoryCharts(profile: TextProfile, colourOf: ColourOf): Chart[] {
  const clusters = profile.clusters.slice(0, CHARTED_CLUSTERS);
  const most = clusters.length > FEW_CLUSTERS ? CHARTED_VALUES.many : CHARTED_VALUES.few;
  const [distinctive, leading] = (["distinctive", "leading"] as const).map((list) =>
    clusters.flatMap((cluster) =>
      cluster[list].slice(0, most).map((value) => ({ ...cluster, ...value })),
    ),
  );
  const plain = clusters
    .filter((cluster) => cluster.distinctive.length === 0)
    .map(({ label }) => label);
  const verdict =
    distinctive.length === 0
      ? "None: the clusters differ no more than chance would make them."
      : plain.length > 0 &&
        `None stands out in cluster${plain.length > 1 ? "s" : ""} ${plain.join(", ")}.`;
  const hintOf = (bars: Bar[]) => ["Tick: share of all points.", describeUnlisted(profile, bars)];
  const noun = termNoun(profile);
  return [
    {
      title: `${profile.column}: distinctive ${noun}s`,
      hint: [...(distinctive.length > 0 ? hintOf(distinctive) : []), verdict]
        .filter(Boolean)
        .join(" "),
      spec: distinctive.length > 0 ? shareBars(distinctive, colourOf) : () => ({ height: 1 }),
    },
    {
      title: `${profile.column}: commonest ${noun}s`,
      hint: hintOf(leading).filter(Boolean).join(" "),
      spec: shareBars(leading, colourOf),
    },
  ];
}

type Bar = CategoryShare & { label: string; name: string | null };

function shareBars(bars: Bar[], colourOf: ColourOf): ChartSpec {
  const captions = bars.map(
    (bar) => `${shorten(bar.value, MAX_LABEL_LENGTH) || "(empty)"} · ${captionOf(bar)}`,
  );
  const y = (_: unknown, i: number) => i;
  return (Plot) => ({
    height: MARGINS_PX + ROW_PX * bars.length,
    marginLeft: marginFor(captions),
    marginRight: 42,
    x: {
      ticks: 3,
      tickFormat: (share: number) => `${compact(100 * share)}%`,
      label: null,
      grid: true,
    },
    y: {
      type: "band",
      label: null,
      tickSize: 0,
      tickFormat: (i: number) => captions[i],
    },
    color: { type: "identity" },
    marks: [
      Plot.barX(bars, { y, x: "share", fill: ({ label }) => colourOf(label) }),
      Plot.tickX(bars, { y, x: "overallShare", strokeWidth: 2 }),
      Plot.text(bars, {
        y,
        text: ({ share }) => percent(share),
        frameAnchor: "right",
        textAnchor: "start",
        dx: 6,
      }),
    ],
  });
}
