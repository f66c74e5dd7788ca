import { useEffect, useState } from "react";
import { amount, count, plural } from "../../../base/wording.ts";
import { describePlacing } from "../../../engine/describe.ts";
import type { LabelledPlace } from "../../../geo/places/names/search.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import { engine } from "../../../store/engine.ts";
import { settle, settleOnMap } from "../../../store/places/settle.ts";
import type { OpenName, OpenNames, Placing } from "../../../table/places/placed.ts";

const PAGE_NAMES = 8;

/** The near matches of some names, by their ids. Those of the names before stay until they come. */
function useNearPlaces(names: OpenName[], placing: Placing): Map<string, LabelledPlace[]> {
  const [near, setNear] = useState(new Map<string, LabelledPlace[]>());
  const asked = JSON.stringify(names.map(({ id, name }) => [id, name]));
  useEffect(() => {
    const pairs = JSON.parse(asked) as [id: number, name: string][];
    void engine
      .ask(
        "nearPlaces",
        pairs.map(([id]) => id),
      )
      .then((answer) => {
        if (answer.status === "done")
          setNear(new Map(pairs.map(([, name], i) => [name, answer.value[i]])));
      });
  }, [asked, placing]);
  return near;
}

/** How the rows were placed, and the names that the user may settle. */
export function PlacingReport({ placing, recipe }: { placing: Placing; recipe: Recipe }) {
  const [limit, setLimit] = useState(PAGE_NAMES);
  const { unplaced, guessed } = placing;
  const near = useNearPlaces(
    [unplaced, guessed].flatMap(({ heaviest }) => heaviest.slice(0, limit)),
    placing,
  );
  const isWeighted = recipe.weight.length > 0;

  const list = (label: string, { names, rows, heaviest }: OpenNames) =>
    names > 0 && (
      <table className="place-names">
        <caption>
          {label}{" "}
          <small>
            {plural(names, "name")} in {plural(rows, "row")}
          </small>
        </caption>
        <thead>
          <tr>
            <th>Name</th>
            <th className="number">Rows</th>
            {isWeighted && <th className="number">Weight</th>}
            <th>Put its rows at</th>
          </tr>
        </thead>
        <tbody>
          {heaviest.slice(0, limit).map(({ name, rows, weight, guess }) => (
            <tr key={name}>
              <th scope="row">
                {name} {guess && <small>now at {guess}</small>}
              </th>
              <td className="number">{count(rows)}</td>
              {isWeighted && <td className="number">{amount(weight)}</td>}
              <td>
                {near.get(name)?.map((place, i) => (
                  <button
                    key={i}
                    title={`${place.lat}, ${place.lon}`}
                    onClick={() => settle(name, place)}
                  >
                    {place.label}
                  </button>
                ))}
                <button className="link" onClick={() => settleOnMap(name)}>
                  Pick on the map
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    );

  return (
    <section aria-label="Places">
      <h3>Places</h3>
      <p>{describePlacing(placing)}</p>
      {list("Unplaced", unplaced)}
      {list("Guessed", guessed)}
      {[unplaced, guessed].some(({ heaviest }) => heaviest.length > limit) && (
        <button className="link" onClick={() => setLimit(3 * limit)}>
          Show more names
        </button>
      )}
      <ul className="counts">
        {recipe.settled.map(({ name, label }) => (
          <li key={name}>
            "{name}" is settled at {label}.{" "}
            <button
              className="link"
              aria-label={`Look up ${name} again`}
              onClick={() => settle(name, null)}
            >
              Look it up again
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
