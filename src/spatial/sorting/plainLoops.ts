import type { Kernel } from "./kernel.wasm.ts";

export type Loops = Omit<Kernel, "memory">;

function columnOf(value: number, origin: number, scale: number, last: number): number {
  const column = (value - origin) * scale;
  return column > last ? last : column > 0 ? column | 0 : 0;
}

/** The loops of `kernel/` over a plain buffer, for where there is no WebAssembly. */
export function plainLoops(buffer: ArrayBuffer): Loops {
  const doubles = (at: number) => new Float64Array(buffer, at);
  const words = (at: number) => new Uint32Array(buffer, at);
  const halves = (at: number) => new Uint16Array(buffer, at);
  return {
    nextUnusual(from, end, latsAt, lonsAt) {
      const [lats, lons] = [latsAt, lonsAt].map(doubles);
      for (let i = from; i < end; i++) {
        const lat = Math.abs(lats[i]);
        const lon = Math.abs(lons[i]);
        if (!(lat <= 90 && lon <= 180 && lat + lon > 0)) return i;
      }
      return end;
    },
    countCells(count, usAt, vsAt, keysAt, countsAt, ...grid) {
      const [uOrigin, uScale, uBitsAt, uLast, vOrigin, vScale, vBitsAt, vLast] = grid;
      const [us, vs] = [usAt, vsAt].map(doubles);
      const [keys, uBits, vBits] = [keysAt, uBitsAt, vBitsAt].map(halves);
      const counts = words(countsAt);
      for (let i = 0; i < count; i++) {
        const key =
          uBits[columnOf(us[i], uOrigin, uScale, uLast)] |
          vBits[columnOf(vs[i], vOrigin, vScale, vLast)];
        keys[i] = Number.isNaN(us[i]) ? uBits[uLast + 1] : key;
        counts[keys[i] + 1]++;
      }
    },
    addUp(countsAt, length) {
      const counts = words(countsAt);
      for (let i = 1; i < length; i++) counts[i] += counts[i - 1];
    },
    orderByCell(count, keysAt, cursorsAt, orderAt) {
      const [keys, cursors, order] = [halves(keysAt), words(cursorsAt), words(orderAt)];
      for (let i = 0; i < count; i++) order[cursors[keys[i]]++] = i;
    },
    gatherDoubles(count, orderAt, fromAt, toAt) {
      const [order, from, to] = [words(orderAt), doubles(fromAt), doubles(toAt)];
      for (let i = 0; i < count; i++) to[i] = from[order[i]];
    },
    gatherRows(count, orderAt, rowsAt) {
      const [order, rows] = [orderAt, rowsAt].map(words);
      for (let i = 0; i < count; i++) order[i] = rows[order[i]];
    },
  };
}
