/** Without `Symbol.metadata`, decorators get no `context.metadata`. It is defined as an engine that has it would. */
export function provideDecoratorMetadata(): void {
  if (!('metadata' in Symbol))
    Object.defineProperty(Symbol, 'metadata', { value: Symbol('Symbol.metadata'), configurable: true, writable: true });
}
