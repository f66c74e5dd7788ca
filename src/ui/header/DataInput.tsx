import { engine } from "../../store/engine.ts";
import { named } from "../../store/open/chooseFiles.ts";
import { openFiles } from "../../store/open/openFiles.ts";

const ID = "data-files";

export const chooseData = (): void => document.getElementById(ID)?.click();

/** The page's one file input. Buttons open it with `chooseData`. */
export function DataInput() {
  return (
    <input
      id={ID}
      type="file"
      multiple
      hidden
      aria-label="Data files"
      onClick={() => engine.warm()}
      onChange={({ target }) => {
        if (target.files?.length) void openFiles(named(target.files));
        // Otherwise the same file could not be chosen twice.
        target.value = "";
      }}
    />
  );
}
