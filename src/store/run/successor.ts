import { metricOf } from "../../engine/figures/inheritColours.ts";
import type { Cluster } from "../../engine/run/result.ts";
import { distanceBetween } from "../../metrics/between.ts";
import type { FeatureAxes } from "../../metrics/features.ts";

/** The cluster of a new result that is the same site as one before, if any is. */
export function successorOf(
  site: Cluster,
  clusters: Cluster[],
  features: FeatureAxes | null,
): Cluster | null {
  const axes = features && metricOf("features", features);
  const gapTo = ({ position }: Cluster) => distanceBetween(axes, site.position, position);
  const [nearest] = clusters.toSorted((a, b) => gapTo(a) - gapTo(b));
  if (!nearest) return null;
  // A site becomes a pin, or ceases to be one, only where it stands.
  const isSame =
    nearest.pinned && !site.pinned ? gapTo(nearest) === 0 : gapTo(nearest) <= site.meanDistance;
  return isSame ? nearest : null;
}
