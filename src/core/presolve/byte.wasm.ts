// @ts-nocheck: AssemblyScript only.
export type byte = i8;
