import { useEffect, useId, useRef, useState } from "react";
import { kmText, type Units } from "../../../base/units.ts";
import { listNames, shorten } from "../../../base/wording.ts";
import type { GridSample } from "../../../engine/dataset/systems/gridSample.ts";
import type { SystemOffer, SystemOffers } from "../../../engine/dataset/systems/offerSystems.ts";
import { crsTitle } from "../../../geo/crs/crs.ts";
import { ask, type Question } from "../../../store/data/data.ts";
import { chooseFiles } from "../../../store/open/chooseFiles.ts";
import { changeReading } from "../../../store/study/edit.ts";
import { columnsOf, swapped } from "../../../table/locate/location.ts";
import type { Files } from "../../../worker/client.ts";
import { Dialog } from "../../parts/Dialog.tsx";
import { PlacementMap } from "./PlacementMap.tsx";
import "./system.css";
import { useOffers } from "./useOffers.ts";

/** Far more than any definition takes. */
const MOST_PRJ_BYTES = 50_000;

const close = () => ask(null);

const keyOf = ({ choice, isSwapped }: SystemOffer) => `${choice} ${isSwapped}`;

function subjectOf(title: string, { columns, positions }: GridSample): string {
  const names = columns ? `${listNames(columnsOf(columns).reverse())} of ` : "";
  const example = positions[0].map((value) => Number(value.toPrecision(9))).join(", ");
  return `The coordinates in ${names}${title}, such as ${example}, need their system to be put on the map.`;
}

function statusOf(found: SystemOffers | null, isSearching: boolean): string {
  if (isSearching) return "Searching…";
  if (!found) return "For example London, UTM 33N, Long Island or 27700.";
  if (found.offers.length > 0) {
    return found.hasMore && !found.offers[0].town
      ? "These are the likeliest of many. Add a word, or name a town, to narrow them."
      : "Check on the map that the points lie where they should.";
  }
  return found.town
    ? `No known system puts the points near ${found.town}. Try another town, or the system's name or code.`
    : "No town or system has that name or code. Try a larger town, or its English name.";
}

function effectOf({ where, town, fitsArea, isSwapped }: SystemOffer, units: Units): string {
  if (!where) return "Cannot place these coordinates";
  const nearTown =
    town && (town.km < 1 ? `at ${town.label}` : `${kmText(town.km, units, 2)} from ${town.label}`);
  return [
    `Puts the points ${nearTown ?? where}`,
    isSwapped && "with the first column as north",
    !fitsArea && "outside the area that it is meant for",
  ]
    .filter(Boolean)
    .join(", ");
}

/** Asks for the files' coordinate system. Nothing is read in one until the user has chosen it. */
export default function SystemDialog(question: Question) {
  const { input, recipe, opening, otherwise = [] } = question;
  const [query, setQuery] = useState("");
  const [picked, setPicked] = useState<string | null>(null);
  const { sample, found, fault, isSearching } = useOffers(question, query);
  const offers = found?.offers ?? [];
  const offer = offers.find((one) => keyOf(one) === picked) ?? offers.at(0);
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus(), []);

  function apply({ choice, isSwapped }: SystemOffer): void {
    const columns = sample?.columns ?? null;
    const location = columns && isSwapped ? swapped(columns) : columns;
    close();
    changeReading({ location, features: null, format: { ...recipe.format, crs: choice } }, opening);
  }
  const readPrj = async ([{ blob }]: Files) =>
    setQuery((await blob.slice(0, MOST_PRJ_BYTES).text()).replace(/\s*[\r\n]\s*/g, ""));

  return (
    <Dialog title="Which coordinate system?" onClose={close}>
      <p>{sample ? subjectOf(input.title, sample) : `Reading ${input.title}…`}</p>
      <div className="field">
        <label htmlFor={id}>A town near the data, or the system's name or code</label>
        <div className="title-row">
          <input
            id={id}
            ref={field}
            type="search"
            autoComplete="off"
            spellCheck={false}
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
          <button onClick={() => chooseFiles(readPrj)}>From a .prj file…</button>
        </div>
        <p role="status" className="hint">
          {!fault && statusOf(found, isSearching)}
        </p>
      </div>
      {fault && (
        <p role="alert" className="notice alert">
          {fault}
        </p>
      )}
      <div className="system-choice">
        <div role="radiogroup" aria-label="Systems" aria-busy={isSearching}>
          {offers.map((one) => (
            <label key={keyOf(one)} className="check">
              <input
                type="radio"
                name={id}
                checked={one === offer}
                onChange={() => setPicked(keyOf(one))}
              />
              <span>
                {crsTitle(one.crs)}
                <small>{effectOf(one, recipe)}</small>
              </span>
            </label>
          ))}
        </div>
        <div className="stack">
          <PlacementMap offer={offer} />
          {offer?.crs.caveat && <small>{offer.crs.caveat}</small>}
          {!!offer?.alike.length && (
            <small>The same within 5 m: {shorten(offer.alike.join(", "), 150)}</small>
          )}
        </div>
      </div>
      <div className="row system-actions">
        {otherwise.map(({ label, apply }) => (
          <button
            key={label}
            className="link"
            onClick={() => {
              close();
              apply();
            }}
          >
            {label}
          </button>
        ))}
        <button
          className="primary"
          disabled={!offer?.where || isSearching}
          onClick={() => offer && apply(offer)}
        >
          Use this system
        </button>
      </div>
    </Dialog>
  );
}
