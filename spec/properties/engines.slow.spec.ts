// The laws of the engines and of `backtracking`, on five times as many grammars.
import { afterAll, beforeAll, vi } from 'vitest';

// Other specs share this process, and keep their own count.
beforeAll(() => void vi.stubEnv('SPRIG_CASES', String(5 * Number(process.env.SPRIG_CASES ?? 1))));
afterAll(() => void vi.unstubAllEnvs());

await import('./engines.spec.js');
await import('./backtracking.spec.js');
