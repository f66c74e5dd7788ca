// The loops of a counting sort by grid cell. `usize` arguments are the addresses of arrays, each with
// room for a last pair. ../plainLoops.ts does the same without WebAssembly.

/** Added to a whole number, this leaves it in the low 32 bits. */
const TO_INTEGER: f64 = 6755399441055744;

/** The first point from `from` on that is at 0,0 or not within ±90 and ±180, or else `end`. */
export function nextUnusual(from: u32, end: u32, lats: usize, lons: usize): u32 {
  // Not literals, which V8 would build anew for each pair.
  const zeros = f64x2.splat(0 * (from as f64));
  const mostLats = f64x2.add(zeros, f64x2.splat(90));
  const mostLons = f64x2.add(mostLats, mostLats);
  for (let i = from; i < end; i += 2) {
    const lat = f64x2.abs(v128.load(lats + 8 * i));
    const lon = f64x2.abs(v128.load(lons + 8 * i));
    const isInRange = v128.and(f64x2.le(lat, mostLats), f64x2.le(lon, mostLons));
    const usual = i64x2.bitmask(v128.and(isInRange, f64x2.lt(zeros, f64x2.add(lat, lon))));
    if (usual != 3) return i + (usual & 1);
  }
  return end;
}

/** The columns of two values, in the lanes 0 and 2. NaN is in the first column. */
function columnsOf(values: v128, origins: v128, scales: v128, zeros: v128, lasts: v128): v128 {
  const columns = f64x2.floor(f64x2.mul(f64x2.sub(values, origins), scales));
  return f64x2.pmin(f64x2.pmax(zeros, columns), lasts);
}

/**
 * Writes each point's cell to `keys`, and adds one to `counts[cell + 1]`. A point whose u is NaN is in
 * the cell that `uBits` names after its last column.
 */
export function countCells(
  count: u32,
  us: usize,
  vs: usize,
  keys: usize,
  counts: usize,
  uOrigin: f64,
  uScale: f64,
  uBits: usize,
  uLast: f64,
  vOrigin: f64,
  vScale: f64,
  vBits: usize,
  vLast: f64,
): void {
  const uOrigins = f64x2.splat(uOrigin);
  const uScales = f64x2.splat(uScale);
  const uLasts = f64x2.splat(uLast);
  const vOrigins = f64x2.splat(vOrigin);
  const vScales = f64x2.splat(vScale);
  const vLasts = f64x2.splat(vLast);
  const lost = f64x2.splat(uLast + 1);
  const zeros = f64x2.splat(0);
  // Not a literal, which V8 would build anew for each pair.
  const toInteger = f64x2.splat(TO_INTEGER + 0 * uLast);
  for (let i: u32 = 0; i < count; i += 2) {
    const u = v128.load(us + 8 * i);
    const isKept = f64x2.eq(u, u);
    const across = v128.or(
      inline.always(columnsOf(u, uOrigins, uScales, zeros, uLasts)),
      v128.andnot(lost, isKept),
    );
    const along = inline.always(columnsOf(v128.load(vs + 8 * i), vOrigins, vScales, zeros, vLasts));
    const uColumns = f64x2.add(across, toInteger);
    const vColumns = f64x2.add(v128.and(along, isKept), toInteger);
    const first =
      load<u16>(uBits + 2 * i32x4.extract_lane(uColumns, 0)) |
      load<u16>(vBits + 2 * i32x4.extract_lane(vColumns, 0));
    const second =
      load<u16>(uBits + 2 * i32x4.extract_lane(uColumns, 2)) |
      load<u16>(vBits + 2 * i32x4.extract_lane(vColumns, 2));
    store<u16>(keys + 2 * i, first);
    store<u16>(keys + 2 * i, second, 2);
  }
  for (let i: u32 = 0; i < count; i++) {
    const at = counts + 4 * (load<u16>(keys + 2 * i) as u32);
    store<u32>(at, load<u32>(at, 4) + 1, 4);
  }
}

/** Turns counts into running totals. */
export function addUp(counts: usize, length: u32): void {
  let total: u32 = 0;
  for (let at = counts; at < counts + 4 * length; at += 4) {
    total += load<u32>(at);
    store<u32>(at, total);
  }
}

/** Lists the points' indexes by cell. Scattering only these, and then gathering, misses the cache least. */
export function orderByCell(count: u32, keys: usize, cursors: usize, order: usize): void {
  for (let i: u32 = 0; i < count; i++) {
    const cursor = cursors + 4 * (load<u16>(keys + 2 * i) as u32);
    const to = load<u32>(cursor);
    store<u32>(cursor, to + 1);
    store<u32>(order + 4 * to, i);
  }
}

export function gatherDoubles(count: u32, order: usize, from: usize, to: usize): void {
  for (let i: u32 = 0; i < count; i++)
    store<u64>(to + 8 * i, load<u64>(from + 8 * load<u32>(order + 4 * i)));
}

/** Replaces each index of `order` with its row. */
export function gatherRows(count: u32, order: usize, rows: usize): void {
  for (let at = order; at < order + 4 * count; at += 4)
    store<u32>(at, load<u32>(rows + 4 * load<u32>(at)));
}
