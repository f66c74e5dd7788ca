// The part of Observable Plot that the charts use. It loads with the first of them.
export { barX, dot, line, plot, rect, ruleX, ruleY, text, tickX } from "@observablehq/plot";
