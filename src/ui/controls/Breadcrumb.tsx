import { parentOf } from "../../recipe/choices.ts";
import { useData } from "../../store/data/data.ts";
import { closeClusters } from "../../store/study/sites.ts";

export function Breadcrumb() {
  const within = useData((state) => state.report?.recipe.within);
  if (!within?.length) return null;
  const nameAt = (depth: number) =>
    depth === 0 ? "All points" : `Cluster ${parentOf(within.slice(0, depth))}`;

  return (
    <nav className="breadcrumb" aria-label="Opened clusters">
      {within.map((_, depth) => (
        <span key={depth}>
          <button className="link" onClick={() => closeClusters(depth)}>
            {nameAt(depth)}
          </button>
          <span aria-hidden> › </span>
        </span>
      ))}
      <strong aria-current="location">{nameAt(within.length)}</strong>
    </nav>
  );
}
