/** One of the integers that the kernel shares with its caller. */
export function state(index: i32): i32 {
  return load<i32>(4 * index);
}

export function setState(index: i32, value: i32): void {
  store<i32>(4 * index, value);
}
