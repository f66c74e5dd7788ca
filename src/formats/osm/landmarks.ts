// The places of an extract that people find their way by.

const KINDS: Record<string, string[]> = {
  railway: ["station", "halt"],
  public_transport: ["station"],
  place: ["square"],
  amenity: ["bus_station", "ferry_terminal", "hospital", "university", "townhall", "marketplace"],
  tourism: ["attraction", "museum", "zoo", "theme_park"],
  historic: ["castle", "monument", "city_gate"],
  leisure: ["stadium"],
  building: ["cathedral", "train_station"],
};

/** The keys that decide. */
export const LANDMARK_KEYS = ["name", ...Object.keys(KINDS)];

/** Its name, if these tags are those of a station, a square or another landmark. */
export function landmarkName(tags: Partial<Record<string, string>>): string | undefined {
  if (!tags.name) return undefined;
  // Most squares are mapped as no more than a pedestrian area.
  const isSquare = tags.highway === "pedestrian" && tags.area === "yes";
  const isKnown = Object.entries(KINDS).some(([key, values]) => values.includes(tags[key] ?? ""));
  return isSquare || isKnown ? tags.name : undefined;
}
