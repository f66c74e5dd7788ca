// One spelling for all the ways in which a name is written.

/** Letters that Unicode does not split into a plain one and an accent. */
const UNACCENTED: Record<string, string> = {
  ...{ ł: "l", ø: "o", đ: "d", ð: "d", ı: "i", ħ: "h", ə: "a", ς: "σ" },
  ...{ ß: "ss", æ: "ae", œ: "oe", þ: "th" },
};

/** The first word of each group stands for the others. */
const ABBREVIATIONS = new Map(
  `st saint sainte ste sankt sint, ft fort, mt mount mont, mtn mountain, pt port point, n north,
  s south, e east, w west, hts heights hgts, spgs springs, jct junction, bch beach, lk lake,
  vlg village, ctr center centre, twp township, sta santa, sto santo, cd ciudad, is island islands,
  rep republic, dem democratic, gral general, and &`
    .split(",")
    .map((group) => group.trim().split(" "))
    .flatMap(([short, ...long]) => long.map((word) => [word, short])),
);

/** Words that say what kind of place it is, and those that tie them to its name. */
const GENERIC = new Set(
  `city town vlg twp cdp borough municipality municipio stadt gemeinde ville comune commune kommune
  kommun kota shi si county co parish census area planning region regione state estado province
  provincia provincie prefecture ken oblast krai kray governorate department departement departamento
  canton kanton district voivodeship wojewodztwo lan fylke land freistaat metropolitan metropolitana
  citta autonomous greater royal council rep is cedex город г область`.split(/\s+/),
);
const LINKS = new Set("of the and de del di du des do da d l la".split(" "));

/** In lower case, without accents or punctuation, and abbreviated. */
export function nameWords(name: string): string[] {
  let text = name.toLowerCase();
  if (/[^ -~]/.test(text)) {
    text = text
      .normalize("NFKD")
      .replace(/[\u0300-\u036f\u02b9-\u02bf]/g, "")
      .replace(/[^ -~]/g, (letter) => UNACCENTED[letter] ?? letter);
  }
  const words = text.match(/[\p{L}\p{M}\d]+|&/gu) ?? [];
  if (words.length > 1 && words[0] === "the") words.shift();
  return words.map((word) => ABBREVIATIONS.get(word) ?? word);
}

/** A spreadsheet drops a code's leading zeros, and a column of floats adds ".0". */
export const nameKey = (name: string): string =>
  /^\s*0*(\d+)(?:\.0+)?\s*$/.exec(name)?.[1] ?? nameWords(name).join("");

/** The key of "Cook County" or "Provincia di Roma" without the words for its kind. */
export function bareKey(name: string): string {
  const words = nameWords(name.replace(/(?<=..)[市県县省府都区區町村시군]$/u, ""));
  const isFiller = (word: string) => GENERIC.has(word) || LINKS.has(word);
  const from = GENERIC.has(words[0]) ? words.findIndex((word) => !isFiller(word)) : 0;
  const to = words.findLastIndex((word) => !isFiller(word)) + 1;
  return (from >= 0 && from < to ? words.slice(from, to) : words).join("");
}
