// A seeded fuzz of XML by templates. For a long run: FUZZ_RUNS=50 npx vitest run repeats
import { expect, test, vi } from "vitest";
import { memorySource } from "../../table/testing/memorySource.ts";
import { fuzz, withoutKernel } from "../testing/fuzz.ts";
import { allCells } from "../testing/allCells.ts";
import { elementsOf, SMALL_BYTES } from "./elements.ts";
import { eachElement, Repeats } from "./repeats.ts";

const { runs, random, below, oneOf, many, digits, mistyped } = fuzz(29);
const usually = (text, ...others) => (random() < 0.9 ? text : oneOf(others));

const number = () =>
  usually(
    `${oneOf(["", "-"])}${below(90)}.${digits(1 + below(18))}`,
    ...["7", "+7.5", "1e1", "7,5", "", " 7.5", "7.", "1.2.3"],
  );
const ODD = ["&amp;", "&#233;", "&", " ", "\u00a0", "]", ">", '"', "\n", "<!-- <wpt> -->", "\0"];
const words = () =>
  many(1 + below(3), () => usually(oneOf(["a", "é", "東", "12"]), ...ODD)).join("");
const TABLE = "<tr><td>beds</td><td>12</td></tr>";
const text = () =>
  usually(words(), "", `<![CDATA[${words()}]]>`, `<![CDATA[${TABLE}]]>`, "<![CDATA[<wpt/>]]>");
const tag = (name, inside = text(), attributes = "") =>
  usually(
    `<${name}${attributes}>${inside}${mistyped(`</${name}>`, "<>/ a", 0.001)}`,
    "",
    `<${name}${attributes}/>`,
  );

function gpx(gap) {
  const point = (name) =>
    tag(
      name,
      [
        tag("name"),
        tag("extensions", tag("g:hr") + usually("", tag("g:kind"), tag("g:name"))),
      ].join(gap),
      ` lat="${number()}" lon=${usually(`"${number()}"`, `'${number()}'`)}`,
    ) + usually("", '<!-- <wpt lat="1" lon="2"/> <wpt lat="1" lon="2"/> -->');
  const points = (name) => many(20, () => point(name)).join(gap);
  const track = () => `<trk>${tag("name")}<trkseg>${points("trkpt")}</trkseg></trk>`;
  return `<gpx>${points("wpt")}${track()}${track()}</gpx>`;
}

function kml(gap) {
  const place = () => many(usually(2, 3), number).join(",");
  const shape = () =>
    usually(
      tag("Point", tag("coordinates", place())),
      tag("LineString", tag("coordinates", `${place()} ${place()}`)),
      tag("gx:Track", tag("when") + tag("gx:coord", "5.5 52.5 0")),
    );
  const data = () => tag("Data", tag("value"), ` name="${usually("a1", "a2", "name")}"`);
  const placemark = () =>
    tag(
      "Placemark",
      [tag("name"), tag("description"), data(), shape()].join(gap),
      ` id="p${digits(2)}"`,
    );
  const folder = () => `<Folder>${tag("name")}${many(30, placemark).join(gap)}</Folder>`;
  return `<kml>${folder()}${folder()}</kml>`;
}

/** It claims a size at which the kernel is used. */
const sourceOf = (xml, chunkBytes) => ({
  ...memorySource(xml, "a", chunkBytes),
  bytes: SMALL_BYTES + 1,
});
const orCode = (error) => error.code ?? Promise.reject(error);

test("on any GPX or KML, templates give the rows that the parser gives", async () => {
  const taken = vi.spyOn(Repeats.prototype, "number");
  for (let run = 0; run < 80 * runs; run++) {
    const xml = oneOf([gpx, kml])(oneOf(["", "\r\n  "]));
    expect(await allCells(sourceOf(xml, oneOf([50 + below(900), 1e6]))).catch(orCode), xml).toEqual(
      await withoutKernel(() => allCells(sourceOf(xml)).catch(orCode)),
    );
  }
  expect(taken.mock.calls.length).toBeGreaterThan(1000 * runs);
});

test("a sheet's rows are the parser's elements", async () => {
  const written = ({ name, attributes, text, children }) =>
    JSON.stringify([name, attributes, text, children.map(written)]);
  const format = { what: "XML", isWanted: ({ name }) => name === "row", records: ["row"] };
  async function rowsOf(source) {
    const rows = [];
    for await (const found of elementsOf(source, { encoding: "utf-8" }, format, async () => {}))
      for (const element of eachElement(found)) rows.push(written(element));
    return rows;
  }
  const taken = vi.spyOn(Repeats.prototype, "element");
  for (let run = 0; run < 50 * runs; run++) {
    const cell = () =>
      tag(
        "c",
        tag("v"),
        ` r="A${digits(2)}"${oneOf(["", ` t="${usually("s", "é&amp;", " ", "a>b")}"`])}`,
      );
    const rows = many(40, () => tag("row", many(2, cell).join(""), ` r="${digits(2)}"`));
    const xml = `<sheet>${rows.join("")}</sheet>`;
    expect(await rowsOf(sourceOf(xml, 50 + below(2000))).catch(orCode), xml).toEqual(
      await withoutKernel(() => rowsOf(sourceOf(xml)).catch(orCode)),
    );
  }
  expect(taken.mock.calls.length).toBeGreaterThan(200 * runs);
});

test("a file that proves late not to be UTF-8 is read again", async () => {
  const point = (name) => `<wpt lat="1.5" lon="2.5"><name>${name}</name></wpt>`;
  const xml = `<gpx>${point("Inn").repeat(50)}${point("Château de la Forêt")}</gpx>`;
  const { rows } = await allCells(sourceOf(Buffer.from(xml, "latin1"), 100));
  expect(rows.at(-1)).toContain("Château de la Forêt");
});
