import { openRegions } from "../../store/analyses/regions.ts";
import { ask, useData } from "../../store/data/data.ts";
import { showOutline } from "../../store/outline.ts";
import { changeReading } from "../../store/study/edit.ts";
import { Dialog } from "../parts/Dialog.tsx";

const close = () => ask(null);

/** Asks what polygons or lines that were dropped on a map are for. */
export function ShapesQuestion() {
  const question = useData((state) => state.question);
  if (question?.about !== "shapes") return null;
  const { input, opening } = question;
  const answer = (act: () => unknown) => () => {
    close();
    void act();
  };

  return (
    <Dialog title="An outline, or new data?" onClose={close}>
      <p>
        {input.title} holds polygons or lines. As an outline, they are drawn over the points on the
        map. As regions, each sums up its points. As new data, their centroids replace those points.
      </p>
      <div className="row">
        <button className="primary" onClick={answer(() => showOutline(input))}>
          Draw as an outline
        </button>
        <button onClick={answer(() => openRegions(input.files))}>Sum up by them</button>
        <button onClick={answer(() => changeReading({}, opening))}>Cluster as new data</button>
      </div>
    </Dialog>
  );
}
