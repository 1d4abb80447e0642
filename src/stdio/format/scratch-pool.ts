/**
 * Keeps one piece of working memory between calls. A call made from inside another, as a cookie's
 * functions may, finds it taken and gets a new one.
 */
export class ScratchPool<T> {
  private kept: T | undefined;

  constructor(private readonly make: () => T) {}

  take(): T {
    const taken = this.kept ?? this.make();
    this.kept = undefined;
    return taken;
  }

  keep(value: T): void {
    this.kept = value;
  }
}
