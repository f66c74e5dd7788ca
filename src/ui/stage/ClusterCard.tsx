import { type FormEvent, useLayoutEffect, useRef } from "react";
import { percent, plural } from "../../base/wording.ts";
import { meanTripOf } from "../../engine/describe.ts";
import { candidateText, lengthText, titleOf } from "../../engine/figures/format.ts";
import type { Cluster, DistanceResult, Result } from "../../engine/run/result.ts";
import { applies } from "../../recipe/goals.ts";
import { useRun } from "../../store/run/run.ts";
import { tryClosing } from "../../store/study/scenarios.ts";
import { moveCentroid, openCluster, rename, setPinned } from "../../store/study/sites.ts";
import { selectCluster, useView } from "../../store/view.ts";
import { Badge } from "../parts/Badge.tsx";
import { Check } from "../parts/Check.tsx";
import { CloseButton } from "../parts/CloseButton.tsx";
import { NameField } from "../parts/NameField.tsx";

/** What can be done with the selected cluster. */
export function ClusterCard() {
  const selected = useView((state) => state.selected);
  const result = useRun((state) => state.result);
  const side = result?.sides.find(({ space }) => space === selected?.space);
  const cluster = side?.clusters.find(({ number }) => number === selected?.number);
  if (!result || !side || !cluster) return null;
  return <Card key={selected?.key} {...{ result, side, cluster }} />;
}

interface Props {
  result: Result;
  side: DistanceResult;
  cluster: Cluster;
}

/** The card goes while the data is read again, and comes back as the same one. */
let shownKey: number | undefined;

function Card({ result, side, cluster }: Props) {
  const selectionKey = useView((state) => state.selected?.key);
  const colour = useRun((state) => state.colours[side.space]?.[cluster.slot]);
  const isSite = applies(result.recipe, "start");
  const card = useRef<HTMLElement>(null);
  // The keyboard comes here when the user opens it, and goes back unless it has moved on.
  useLayoutEffect(() => {
    const [opener, own] = [document.activeElement, card.current];
    if (shownKey !== selectionKey) own?.focus();
    shownKey = selectionKey;
    return () => {
      if (opener instanceof HTMLElement && own?.contains(document.activeElement))
        opener.focus({ preventScroll: true });
    };
  }, [selectionKey]);

  return (
    <section
      ref={card}
      tabIndex={-1}
      className="card details"
      aria-label={`Cluster ${cluster.label}`}
      onKeyDown={({ key }) => key === "Escape" && selectCluster(null)}
    >
      <div className="title-row">
        <Badge colour={colour} label={cluster.label} />
        <NameField
          label="Name"
          placeholder="Name this cluster"
          name={cluster.name}
          onChange={(name) => rename(cluster, name)}
        />
        <CloseButton label="Close" onClick={() => selectCluster(null)} />
      </div>
      <p className="hint">
        {cluster.place && (
          <>
            {titleOf({ ...cluster, name: null })}
            <br />
          </>
        )}
        {cluster.candidate && (
          <>
            On {candidateText(cluster)}
            <br />
          </>
        )}
        {plural(cluster.points, "point")} · {percent(cluster.share)} · mean{" "}
        {lengthText(result, meanTripOf(cluster))}
      </p>
      {isSite && (
        <Check checked={cluster.pinned} onChange={(pinned) => setPinned(result, cluster, pinned)}>
          Pin here, while the rest move
        </Check>
      )}
      {isSite && !result.features && (
        <MoveForm key={cluster.position.join()} {...{ result, cluster }} />
      )}
      {isSite && !result.features && side.clusters.length > 1 && (
        <button onClick={() => tryClosing(result, cluster)}>Close this site</button>
      )}
      <button disabled={cluster.points < 2} onClick={() => openCluster(side, cluster)}>
        Open sub-clusters
      </button>
    </section>
  );
}

/** The keyboard's way to drag a centroid. */
function MoveForm({ result, cluster }: Omit<Props, "side">) {
  const axes = [
    { name: "Latitude", limit: 90 },
    { name: "Longitude", limit: 180 },
  ];
  function onSubmit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const typed = new FormData(event.currentTarget);
    // It may end up far from here, where the card could not follow.
    selectCluster(null);
    moveCentroid(
      result,
      cluster,
      axes.map(({ name }) => Number(typed.get(name))),
    );
  }
  return (
    <form className="row" onSubmit={onSubmit}>
      {axes.map(({ name, limit }, axis) => (
        <input
          key={name}
          type="number"
          required
          step="any"
          name={name}
          aria-label={name}
          min={-limit}
          max={limit}
          defaultValue={cluster.position[axis].toFixed(4)}
        />
      ))}
      <button>Move</button>
    </form>
  );
}
