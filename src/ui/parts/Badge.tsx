import { cssOf, inkOn } from "../../engine/figures/colours.ts";
import { useTheme } from "../theme.ts";

/** A cluster's number on its colour, as on the map. */
export function Badge({ colour, label }: { colour: number | undefined; label: string }) {
  const theme = useTheme();
  const style =
    colour === undefined ? {} : { background: cssOf(colour, theme), color: inkOn(colour, theme) };
  return (
    <span className="badge" style={style}>
      {label}
    </span>
  );
}
