/** Keeps the most recently used values, up to a total size. Keys are compared as JSON. */
export class LruCache<Value> {
  private readonly entries = new Map<string, { value: Value; size: number }>();
  private room: number;

  constructor(room: number) {
    this.room = room;
  }

  get(key: unknown): Value | undefined {
    const text = JSON.stringify(key);
    const entry = this.entries.get(text);
    if (entry && this.entries.delete(text)) this.entries.set(text, entry);
    return entry?.value;
  }

  /** The newest value stays, however large it is. */
  set(key: unknown, value: Value, size = 1): Value {
    const text = JSON.stringify(key);
    this.remove(text);
    this.room -= size;
    for (const oldest of this.entries.keys()) if (this.room < 0) this.remove(oldest);
    this.entries.set(text, { value, size });
    return value;
  }

  delete(key: unknown): void {
    this.remove(JSON.stringify(key));
  }

  clear(): void {
    for (const text of this.entries.keys()) this.remove(text);
  }

  private remove(text: string): void {
    this.room += this.entries.get(text)?.size ?? 0;
    this.entries.delete(text);
  }
}
