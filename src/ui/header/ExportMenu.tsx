import { useState } from "react";
import type { Report } from "../../engine/dataset/dataReport.ts";
import type { ExportFile } from "../../engine/export/fileNames.ts";
import { useAlerts } from "../../store/alerts.ts";
import {
  saveCentroids,
  saveExport,
  saveRecipe,
  saveReport,
  useExport,
  whenSettled,
} from "../../store/exports.ts";
import { Menu, MenuItem } from "../parts/Menu.tsx";
import { savePicture } from "./picture.ts";
import { ReportWords } from "./ReportWords.tsx";

interface FileItem {
  name: ExportFile;
  label: string;
  hint: string;
  applies?: (report: Report) => boolean;
}

const isLocated = ({ recipe }: Report) => recipe.location !== null;
const isOnMap = ({ features }: Report) => !features;

const FILE_ITEMS: FileItem[] = [
  {
    name: "results.xlsx",
    label: "Workbook (Excel)",
    hint: "The centroids, with any profile and periods",
  },
  {
    name: "points.csv",
    label: "Labelled rows (CSV)",
    hint: "Every kept row, with its cluster and distance",
  },
  {
    name: "points.parquet",
    label: "Labelled points (GeoParquet)",
    hint: "The same rows, typed and compact",
    applies: isLocated,
  },
  {
    name: "points.geojson",
    label: "Labelled points (GeoJSON)",
    hint: "The same rows, for web maps",
    applies: isLocated,
  },
  {
    name: "centroids.geojson",
    label: "Centroids (GeoJSON)",
    hint: "For QGIS and web maps",
    applies: isOnMap,
  },
  {
    name: "areas.geojson",
    label: "Cluster areas (GeoJSON)",
    hint: "The ground of each cluster, as a polygon",
    applies: isOnMap,
  },
];

export function ExportMenu({ report }: { report: Report | null }) {
  const isOld = useAlerts((state) => state.failure !== null);
  const [isWriting, setIsWriting] = useState(false);
  const exporting = useExport((state) => state.done !== null);

  return (
    <>
      <Menu label="Export" isPrimary disabled={!report}>
        <MenuItem
          label={isOld ? "Export centroids (old)" : "Export centroids"}
          hint="The table, as CSV"
          onClick={() => whenSettled(saveCentroids)}
        />
        <MenuItem
          label="Report (HTML)"
          hint="The finding, map and tables, to send or print"
          disabled={exporting}
          onClick={saveReport}
        />
        <MenuItem
          label="Title and notes…"
          hint="Your own words at its top"
          onClick={() => setIsWriting(true)}
        />
        <hr />
        {FILE_ITEMS.filter(({ applies }) => !report || applies?.(report) !== false).map(
          ({ name, label, hint }) => (
            <MenuItem
              key={name}
              label={label}
              hint={hint}
              disabled={exporting}
              onClick={() => whenSettled((result) => void saveExport(name, result))}
            />
          ),
        )}
        <MenuItem
          label="Picture (PNG)"
          hint="This view, with legend and credits"
          onClick={() => whenSettled(savePicture)}
        />
        <MenuItem
          label="Recipe (JSON)"
          hint="These settings, to open again or to run on the command line"
          onClick={() => whenSettled(saveRecipe)}
        />
      </Menu>
      {isWriting && <ReportWords onClose={() => setIsWriting(false)} />}
    </>
  );
}
