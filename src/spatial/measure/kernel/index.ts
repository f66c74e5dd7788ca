// Loops over a block of points, two at a time. ../plainLoops.ts does the same without WebAssembly.
export { measureArcs } from "./arcs";
export { measureLeaves } from "./leaves";
export { fillVectors, storeConstants } from "./vectors";
export { measureNearArcs } from "./nearArcs";
export { addUpDistances } from "./totals";
