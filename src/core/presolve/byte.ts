export type byte = number;
