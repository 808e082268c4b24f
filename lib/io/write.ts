// The public `write` namespace.
export {};
