// The scan kernel, in AssemblyScript. ../scanKernel.ts lays out its memory and calls it.
export { storeDigitVectors } from "./values/angles";
export { isUtf8 } from "./copyCell";
export { copyRows, setExport } from "./copyRows";
export { markElements, numberIn } from "./records";
export { setDialect, setJson } from "./rows";
export { scanRows } from "./scanRows";
export { forgetTexts } from "./texts";
