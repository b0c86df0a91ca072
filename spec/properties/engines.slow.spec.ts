// The laws of the engines and of `backtracking`, on five times as many grammars.
process.env.SPRIG_CASES = String(5 * Number(process.env.SPRIG_CASES ?? 1));

await import('./engines.spec.js');
await import('./backtracking.spec.js');

export {};
