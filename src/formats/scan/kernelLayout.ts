// Where things lie in the scan kernel's memory. The kernel imports this file too, so it holds
// constants only.

/** A batch ends at any of these limits, and so stays in the processor's cache. Smaller ones cost more script. */
export const BATCH_ROWS = 16384;
export const BATCH_CELLS = 32768;
export const BATCH_BYTES = 1048576;
/** A longer line is left to the slow path. */
export const LONGEST_LINE = 65536;
export const MAX_WANTED = 4096;
/** The kernel looks at this many bytes at once, and so may read that far past the content. */
export const BLOCK_BYTES = 64;
/** Decimal exponents beyond this are left to `Number`. */
export const MAX_EXPONENT = 64;
/** Side by side, an exported row gains two clusters, and a third from a baseline. */
export const MAX_SIDES = 3;
/** Each of the two may end in its minutes and its miles. */
const MAX_MEASURES = 4;

/** How to read a wanted cell. */
export const AS_TEXT = 0;
export const AS_KEY = 1;
export const AS_EXACT = 2;
export const AS_NUMBER = 3;
export const AS_DATE = 4;
/** One of the two numbers of a point. */
export const AS_FIRST = 5;
export const AS_SECOND = 6;
/** Decimal degrees, and in the last two also minutes, seconds and a hemisphere. */
export const AS_ANGLE = 7;
export const AS_LATITUDE = 8;
export const AS_LONGITUDE = 9;
/** The option of those two, where the encoding has one of the usual degree signs. */
export const IN_UTF8 = 1;
export const IN_LATIN = 2;
/** A date's option. A number's is the byte of its decimal mark. */
export const OTHER_ORDER = 0;
export const MONTH_BEFORE_DAY = 1;
export const DAY_BEFORE_MONTH = 2;
export const EPOCH_TIME = 3;
/** Four integers for each wanted cell: its index, how to read it, the option, and which digits are dates. */
export const WANTED_STRIDE = 16;

/** What may stand in a template's hole: a JSON scalar or a list of them, or in XML a numeral, a text, an attribute or CDATA. */
export const NO_HOLE = 0;
export const JSON_HOLE = 1;
export const NUMBER_HOLE = 2;
export const TEXT_HOLE = 3;
export const ATTRIBUTE_HOLE = 4;
export const CDATA_HOLE = 5;
export const LIST_HOLE = 6;
export const MAX_HOLES = 4096;
/** A node of the templates' tree: the address of what follows it, of its alternative, its hole and its literal. */
export const NODE_NEXT = 0;
export const NODE_SIBLING = 4;
export const NODE_HOLE = 8;
export const NODE_LENGTH = 12;
export const NODE_BYTES = 16;

/** The kernel's state, by index among the integers at address 0. The caller may change it between calls. */
export const POSITION = 0;
export const ROW = 1;
export const LINE = 2;
export const TEXT_COUNT = 3;
export const TEXT_BYTES = 4;
export const OUTPUT_BYTES = 5;
export const STATE_LENGTH = 16;

/** For each byte, whether a line of nothing else is blank. */
export const BLANKS = 4 * STATE_LENGTH;
/** Powers of ten: as doubles, as integers, and as the first 64 bits of each from the least exponent on. */
export const EXACT_TENS = BLANKS + 256;
export const WHOLE_TENS = EXACT_TENS + 8 * 24;
export const LEADING_BITS = WHOLE_TENS + 8 * 24;
/** Sixteen zeros and sixteen full bytes: from the nth on, they mask the last n bytes of a vector. */
export const LAST_BYTES = LEADING_BITS + 8 * (2 * MAX_EXPONENT + 8);
/** Constants that the kernel keeps for itself. */
export const VECTORS = LAST_BYTES + 32;
export const DIGIT_VECTORS = VECTORS + 16 * 8;
export const WANTED = DIGIT_VECTORS + 16 * 10;
/** For each marked row, the address of the byte before each cell. */
export const BOUNDS = WANTED + WANTED_STRIDE * MAX_WANTED;

/** For each row of a batch. */
export const ROW_STARTS = BOUNDS + 4 * (LONGEST_LINE + 2 * BLOCK_BYTES);
export const ROW_LINES = ROW_STARTS + 4 * BATCH_ROWS;
export const ODD_ROWS = ROW_LINES + 4 * BATCH_ROWS;
/** For each cell of a batch, one column after another. */
export const VALUES = ODD_ROWS + BATCH_ROWS;
export const CODES = VALUES + 8 * BATCH_CELLS;

/** The distinct texts of a batch: a hash table, each text's slot, start and length, and their bytes. */
export const SLOT_COUNT = 2 * BATCH_CELLS;
export const SLOTS = CODES + 4 * BATCH_CELLS;
export const ENTRY_STRIDE = 12;
export const ENTRIES = SLOTS + 4 * SLOT_COUNT;
export const TEXTS = ENTRIES + ENTRY_STRIDE * BATCH_CELLS;

/** For an export: what stands before a cluster's number, each row's clusters and distances, and the CSV. */
export const PREFIX = TEXTS + BATCH_BYTES + LONGEST_LINE + BATCH_CELLS + 4 * BLOCK_BYTES;
export const LONGEST_PREFIX = 256;
export const CLUSTERS = PREFIX + LONGEST_PREFIX;
export const DISTANCES = CLUSTERS + 4 * MAX_SIDES * BATCH_ROWS;
/** For each side and each cluster's number, where the text that ends its rows starts. The next one's start is its end. */
export const TAIL_STARTS = DISTANCES + 8 * (MAX_SIDES + MAX_MEASURES) * BATCH_ROWS;
export const TAIL_SLOTS = 2048;
export const TAILS = TAIL_STARTS + 4 * (MAX_SIDES * TAIL_SLOTS + 4);
export const TAIL_BYTES = LONGEST_LINE / 2;
/** The same for each row's own ending, which is short. */
export const ENDING_STARTS = TAILS + TAIL_BYTES;
export const ENDINGS = ENDING_STARTS + 4 * (BATCH_ROWS + 4);
export const OUTPUT = ENDINGS + BATCH_BYTES;

/** The root of the templates' tree, and its nodes. Before it, an exported row may triple when it is quoted. */
export const TEMPLATES = OUTPUT + BATCH_BYTES + 4 * LONGEST_LINE;
export const TEMPLATE_BYTES = 524288;

/** The content comes last, as it alone may grow. */
export const CONTENT = TEMPLATES + TEMPLATE_BYTES;
