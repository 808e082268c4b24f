/** The values of a cell's top-level `using` declarations. */
export class Resources {
  private readonly disposers: (() => unknown)[] = [];

  add<T>(value: T, isAsync: boolean): T {
    if (value === null || value === undefined) return value;
    const resource = value as Record<symbol, unknown>;
    const dispose = (isAsync ? resource[Symbol.asyncDispose] : undefined) ?? resource[Symbol.dispose];
    if (typeof dispose !== 'function') throw new TypeError('The value of `using` has no method [Symbol.dispose].');
    this.disposers.push(() => dispose.call(value));
    return value;
  }

  /** Disposes of them all, the latest first. Resolves to what that threw. */
  async dispose(): Promise<unknown[]> {
    const errors: unknown[] = [];
    for (let next = this.disposers.pop(); next; next = this.disposers.pop()) {
      try {
        await next();
      } catch (error) {
        errors.push(error);
      }
    }
    return errors;
  }
}
