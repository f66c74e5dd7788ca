import { InputError } from "../../base/inputError.ts";
import { plural } from "../../base/wording.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { siblingOf } from "../folder/sidecars.ts";
import { seekable, wholeBytes } from "../bytes/unpacked.ts";
import type { Format } from "../format.ts";
import { heldFile, readHeld } from "../stored/heldFile.ts";
import { lacksPart, openDbf, partText } from "./dbfFormat.ts";
import { placesOf, shapesOf } from "./shp.ts";

export const format: Format = {
  async open(source, context) {
    const { siblings, yieldIfDue } = context;
    // The index starts as the geometry does.
    if (/\.shx$/i.test(source.name)) throw lacksPart(source.name, "shp", "geometry");
    const [fields, shx] = ["dbf", "shx"].map((ending) => siblingOf(source, ending, siblings));
    if (!fields) throw lacksPart(source.name, "dbf", "fields");
    const dbf = await openDbf(fields, context);
    const index = shx ? await wholeBytes(shx, yieldIfDue) : null;
    async function* all(yieldIfDue: YieldIfDue) {
      yield* shapesOf(await seekable(source, yieldIfDue), index, yieldIfDue);
    }

    const [places, count] = await placesOf(
      await seekable(source, yieldIfDue),
      index,
      dbf,
      yieldIfDue,
    );
    if (count !== dbf.recordCount) {
      throw new InputError(
        "damaged",
        `${source.name} has ${plural(count, "shape")}, but ${fields.name} has ${plural(dbf.recordCount, "record")}: a part is cut short, or belongs to another shapefile. Download or export them again.`,
      );
    }
    const geometry = { places, all, crs: await partText(source, "prj", context) };
    return heldFile(source, ["shapefile", "shapefile"], { ...dbf, geometry }, context);
  },
  read: readHeld,
};
