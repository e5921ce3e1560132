// The messages between the bridge and a worker, and the types of the calls they carry.

interface Modules {
  core: typeof import('../generated/core.js') & typeof import('./painting.js');
  recordings: typeof import('../generated/recordings.js');
}

export type ModuleName = keyof Modules;

type Exports<M extends ModuleName> = Omit<Modules[M], 'default' | 'initSync'>;

/** Calls an exported function of module `M` by name. */
export type Call<M extends ModuleName> = <Name extends keyof Exports<M> & string>(
  name: Name,
  ...args: Exports<M>[Name] extends (...args: infer Args) => unknown ? Args : never
) => Promise<Exports<M>[Name] extends (...args: never) => infer Result ? Awaited<Result> : never>;

export type Request =
  | { type: 'start'; name: ModuleName; module: WebAssembly.Module }
  /** `callbacks` lists the positions in `args` that stand for functions of the caller. */
  | { type: 'call'; name: string; args: unknown[]; callbacks: number[] };

export type Reply =
  /** The worker holds this lock for as long as it lives. */
  | { type: 'alive'; lock: string }
  | { type: 'result'; value: unknown }
  | { type: 'callback'; position: number; args: unknown[] }
  /** An error that the function returned: its message and its other properties. */
  | { type: 'error'; properties: { message: string } }
  /** A trap, after which the module's memory cannot be trusted. */
  | { type: 'crash' };
