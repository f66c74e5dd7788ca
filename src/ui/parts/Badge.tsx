import { cssOf, inkOn } from "../colours.ts";

/** A cluster's number on its colour, as on the map. */
export function Badge({ colour, label }: { colour: number | undefined; label: string }) {
  const style = colour === undefined ? {} : { background: cssOf(colour), color: inkOn(colour) };
  return (
    <span className="badge" style={style}>
      {label}
    </span>
  );
}
