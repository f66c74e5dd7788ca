import { unitName } from "../../base/units.ts";
import { count } from "../../base/wording.ts";
import { chooseFiles } from "../../store/open/chooseFiles.ts";
import { openOutline } from "../../store/open/openFiles.ts";
import { removeOutline, useOutline } from "../../store/outline.ts";
import { SAMPLE_SIZES, usePreferences } from "../../store/preferences.ts";
import { useUnits } from "../../store/recipe.ts";
import { setMiles } from "../../store/study/edit.ts";
import { resample } from "../../store/view.ts";
import { Check } from "../parts/Check.tsx";
import { CloseButton } from "../parts/CloseButton.tsx";
import { Radios } from "../parts/Radios.tsx";
import { Select } from "../parts/Select.tsx";

export function MapSettings() {
  const { streetMap, tileUrl, sampleSize } = usePreferences();
  const units = useUnits();
  const outline = useOutline((state) => state.outline);
  const setTileUrl = ({ value }: HTMLInputElement) =>
    usePreferences.setState({ tileUrl: value.trim() });

  return (
    <>
      <Radios
        label="Units"
        value={unitName(units)}
        options={[
          ["km", "Kilometres"],
          ["mi", "Miles"],
        ]}
        onChange={(unit) => setMiles(unit === "mi")}
      />
      <Check
        role="switch"
        checked={streetMap}
        onChange={(streetMap) => usePreferences.setState({ streetMap })}
      >
        Street map <small>Asks a tile server for the area in view.</small>
      </Check>
      <label className="field">
        Tile address
        <input
          placeholder="OpenStreetMap"
          spellCheck={false}
          defaultValue={tileUrl}
          onBlur={({ currentTarget }) => setTileUrl(currentTarget)}
          onKeyDown={({ key, currentTarget }) => key === "Enter" && setTileUrl(currentTarget)}
        />
        <span className="hint">Your own server, with {"{z}, {x} and {y}"}.</span>
      </label>
      <div>
        <Select
          label="Points drawn"
          value={sampleSize}
          options={SAMPLE_SIZES.map((size) => [size, `up to ${count(size)}`])}
          onChange={(sampleSize) => {
            usePreferences.setState({ sampleSize });
            void resample();
          }}
        />
        <p className="hint">As dots. Density draws them all.</p>
      </div>
      {outline ? (
        <div className="filter">
          Outline: {outline.title}
          <CloseButton label="Remove the outline" onClick={removeOutline} />
        </div>
      ) : (
        <div>
          <button onClick={() => chooseFiles(openOutline, { multiple: true })}>
            Add an outline…
          </button>
          <p className="hint">
            Districts or routes, from a GIS file. You can drop it on the map too.
          </p>
        </div>
      )}
    </>
  );
}
