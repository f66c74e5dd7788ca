import { useState } from "react";
import { chooseFiles } from "../../store/open/chooseFiles.ts";
import { EXAMPLES } from "../../store/open/examples.ts";
import { openExample } from "../../store/open/openData.ts";
import { openFiles, openRecipe } from "../../store/open/openFiles.ts";
import { useSaved } from "../../store/study/saved.ts";
import { Dialog } from "../parts/Dialog.tsx";
import { Menu, MenuItem } from "../parts/Menu.tsx";
import { RecentStudies } from "../stage/RecentStudies.tsx";
import { chooseData } from "./DataInput.tsx";

export function OpenMenu() {
  const hasRecent = useSaved(({ studies }) => studies.length > 0);
  const [showsRecent, setShowsRecent] = useState(false);
  const close = () => setShowsRecent(false);
  return (
    <>
      <Menu label="Open">
        <MenuItem label="Files" hint="One or several, as one data set" onClick={chooseData} />
        <MenuItem
          label="Folder"
          hint="All its files, as one data set"
          onClick={() => chooseFiles(openFiles, { folder: true })}
        />
        <MenuItem
          label="Recipe"
          hint="Saved settings, to run on this data"
          onClick={() => chooseFiles(([{ blob }]) => openRecipe(blob))}
        />
        <MenuItem
          label="Recent studies"
          hint="Saved in this browser, to continue or forget"
          disabled={!hasRecent}
          onClick={() => setShowsRecent(true)}
        />
        <hr />
        {EXAMPLES.map((sample) => (
          <MenuItem
            key={sample.id}
            label={sample.title}
            hint={sample.about}
            onClick={() => void openExample(sample)}
          />
        ))}
      </Menu>
      {showsRecent && (
        <Dialog title="Recent studies" onClose={close}>
          {hasRecent ? <RecentStudies onChoose={close} /> : <p>This browser keeps no study now.</p>}
        </Dialog>
      )}
    </>
  );
}
