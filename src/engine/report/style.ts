import { cssOf, GREY_RGB, inkOn, type Theme } from "../figures/colours.ts";
import { PALETTES } from "../figures/palette.ts";
import { colourClass, COLOURS } from "./map.ts";
import { Markup } from "./markup.ts";

const INKS: Record<Theme, string> = {
  light: "--paper:#fff;--ink:#1c242b;--faint:#59636c;--line:#d9dddf;--accent:#14587f;",
  dark: "--paper:#181d22;--ink:#e3e8ec;--faint:#a0aab4;--line:#333c45;--accent:#84bde0;",
};

function themed(theme: Theme): string {
  const ground = Object.entries(PALETTES[theme]).map(([name, colour]) => `--${name}:${colour};`);
  const colours = Array.from({ length: COLOURS }, (_, i) => i);
  return `:root{color-scheme:${theme};${INKS[theme]}${ground.join("")}${colours.map((i) => `--${colourClass(i)}:${cssOf(i, theme)};`).join("")}}
${colours.map((i) => `.${colourClass(i)}{--own:var(--${colourClass(i)});--on:${inkOn(i, theme)}}`).join("")}`;
}

/** Paper is always light. */
export const STYLE = new Markup(`${themed("light")}
@media screen and (prefers-color-scheme:dark){${themed("dark")}}
*{box-sizing:border-box;print-color-adjust:exact;-webkit-print-color-adjust:exact}
body{max-width:920px;margin:0 auto;padding:36px 20px 60px;background:var(--paper);color:var(--ink);font:16px/1.5 system-ui,sans-serif;font-variant-numeric:tabular-nums;overflow-wrap:break-word}
h1,h2,.lead{font-family:Charter,Georgia,serif}
h1{margin:6px 0 12px;font-size:clamp(26px,5vw,36px);line-height:1.15}
h2{margin:40px 0 8px;padding-top:12px;border-top:2px solid var(--ink);font-size:22px;break-after:avoid}
p{max-width:46em;margin:8px 0}
.lead{font-size:19px;line-height:1.4}
.notes{padding-left:14px;border-left:3px solid var(--line);white-space:pre-line}
.source,.note,small,th{color:var(--faint);font-size:13px;font-weight:400}
.note{max-width:none}
.figures{display:flex;flex-wrap:wrap;gap:10px 44px;margin:20px 0}
.figures div{display:flex;flex-direction:column-reverse}
.figures dt{color:var(--faint);font-size:13px}
.figures dd{margin:0;font-size:26px;font-weight:600;line-height:1.2}
figure{min-width:0;margin:14px 0 0;break-inside:avoid}
figcaption{margin-bottom:4px;font-size:14px;font-weight:600;line-height:1.3}
figcaption small{display:block}
svg{display:block;width:100%;height:auto;--plot-background:var(--paper)}
.grid{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(320px,100%),1fr));gap:0 20px}
.grid.small{grid-template-columns:repeat(auto-fill,minmax(min(100%,max(200px,30%)),1fr));gap:0 12px}
.defined{position:absolute;width:0;height:0}
.map{border:1px solid var(--line)}
.land{fill:var(--land)}.lakes{fill:var(--water)}
.states,.countries{fill:none;stroke:var(--states);stroke-width:7}.countries{stroke:var(--countries)}
.dots path{fill:none;stroke:var(--own);stroke-linecap:round;stroke-opacity:.8}
.dots .grey{stroke:rgb(${GREY_RGB.join(" ")});stroke-opacity:.45}
.map text{text-anchor:middle;dominant-baseline:central}
.map .start{text-anchor:start}.map .end{text-anchor:end}
.mark rect{fill:var(--own);stroke:var(--paper);stroke-width:2}.mark text{fill:var(--on);font-weight:700}
.site,.town{paint-order:stroke;stroke:var(--halo);stroke-width:3.5;stroke-linejoin:round}
.site{fill:var(--ink);font-size:12.5px;font-weight:600}.town{fill:var(--town);font-size:10.5px}
.scale{fill:none;stroke:var(--town)}
.table{margin-top:14px;overflow-x:auto}
table{width:100%;border-collapse:collapse;font-size:14px}
th,td{padding:5px 0 5px 14px;border-bottom:1px solid var(--line);text-align:right;white-space:nowrap}
:is(th,td):first-child{padding-left:0}
th{border-color:var(--ink);vertical-align:bottom}
.text{text-align:left;white-space:normal}
.text:has(.badge){padding-left:30px;text-indent:-30px}
.badge{text-indent:0}
tr{break-inside:avoid}
.badge{display:inline-block;min-width:21px;margin-right:6px;padding:0 5px;border-radius:11px;background:var(--own);color:var(--on);font-size:12px;font-weight:700;line-height:21px;text-align:center}
.badge.pinned{border-radius:3px}
.method{font-size:14px;break-inside:avoid}
@page{margin:16mm}
@media print{body{max-width:none;padding:0;font-size:14px}.lead{font-size:16px}h1{font-size:28px}.table{overflow:visible}table{font-size:12px}th,td{padding-block:3px}}`);
